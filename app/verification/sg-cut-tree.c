/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "verification/sg-cut-tree.h"

#include "program/sg-move.h"

#define LEAF_SIZE 4

/* Boxes that promise less than this many mm are not opened. */
#define NEGLIGIBLE 1e-4

typedef struct
{
  SgVector low;
  SgVector high;
  guint first;
  guint end;
  guint second_child; /* the first follows its parent; 0 in a leaf */
  gboolean has_one_tool;
  double axis_spread; /* how far any axis is from that of the first cut */
} Node;

struct _SgCutTree
{
  const SgCutList *list;
  GArray *nodes;
};

typedef struct
{
  SgVector point;
  double distance;
  guint nearest;
} Search;

static void
fill_leaf (const SgCutTree *self, Node *node)
{
  const SgCut *first = sg_cut_list_get (self->list, node->first);

  for (guint i = node->first; i < node->end; i++)
    {
      const SgCut *cut = sg_cut_list_get (self->list, i);

      sg_bounds_extend (cut->start, &node->low, &node->high);
      sg_bounds_extend (cut->end, &node->low, &node->high);
      node->axis_spread = MAX (node->axis_spread, sg_vector_distance (cut->axis, first->axis));
    }
}

static void
absorb_child (const SgCutTree *self, Node *node, const Node *child)
{
  double turn = sg_vector_distance (sg_cut_list_get (self->list, node->first)->axis,
                                    sg_cut_list_get (self->list, child->first)->axis);

  sg_bounds_extend (child->low, &node->low, &node->high);
  sg_bounds_extend (child->high, &node->low, &node->high);
  node->axis_spread = MAX (node->axis_spread, child->axis_spread + turn);
  node->has_one_tool &= child->has_one_tool;
}

static guint
add_node (SgCutTree *self, guint first, guint end)
{
  const SgCut *cut = sg_cut_list_get (self->list, first);
  guint middle = first + (end - first) / 2;
  guint index = self->nodes->len;
  Node node = { .low = cut->start, .high = cut->start, .first = first, .end = end };

  node.has_one_tool = cut->step == sg_cut_list_get (self->list, middle)->step
                      && cut->step == sg_cut_list_get (self->list, end - 1)->step;
  g_array_set_size (self->nodes, index + 1);

  if (end - first <= LEAF_SIZE)
    {
      node.has_one_tool &=
          cut->step == sg_cut_list_get (self->list, MIN (first + 1, end - 1))->step;
      fill_leaf (self, &node);
    }
  else
    {
      add_node (self, first, middle);
      node.second_child = add_node (self, middle, end);
      absorb_child (self, &node, &g_array_index (self->nodes, Node, index + 1));
      absorb_child (self, &node, &g_array_index (self->nodes, Node, node.second_child));
    }

  g_array_index (self->nodes, Node, index) = node;
  return index;
}

SgCutTree *
sg_cut_tree_new (const SgCutList *list)
{
  SgCutTree *self = g_new0 (SgCutTree, 1);

  self->list = list;
  self->nodes = g_array_new (FALSE, FALSE, sizeof (Node));
  if (list->cuts->len > 0)
    add_node (self, 0, list->cuts->len);

  return self;
}

void
sg_cut_tree_free (SgCutTree *self)
{
  g_array_unref (self->nodes);
  g_free (self);
}

static SgVector
clamp_to_box (const Node *node, SgVector point)
{
  return sg_vector (CLAMP (point.x, node->low.x, node->high.x),
                    CLAMP (point.y, node->low.y, node->high.y),
                    CLAMP (point.z, node->low.z, node->high.z));
}

/* A lathe tool stands radially, with the middle of its edge one radius along Z from its tip. */
static double
get_sweep_distance (const SgCutter *cutter,
                    SgVector start,
                    SgVector end,
                    SgVector axis,
                    SgVector point)
{
  SgSweep sweep;

  if (cutter->kind == SG_CUTTER_NONE)
    return INFINITY;

  if (cutter->kind != SG_CUTTER_ROTATING)
    {
      axis = sg_vector ((cutter->kind == SG_CUTTER_INSIDE) == cutter->mirrored ? 1 : -1, 0, 0);
      point = sg_vector (cutter->mirrored ? -point.x : point.x, 0, point.z - cutter->radius);
    }

  sg_sweep_init (&sweep, cutter, start, end, axis);
  return sg_sweep_get_distance (&sweep, point);
}

/* No cut in the node is nearer to @point than this. */
static double
get_lower_bound (const SgCutTree *self, const Node *node, SgVector point)
{
  const SgCut *cut = sg_cut_list_get (self->list, node->first);
  const SgCutter *cutter = &g_array_index (self->list->cutters, SgCutter, cut->step);
  SgVector tip;
  double size;

  if (!node->has_one_tool)
    return 0;

  if (cutter->kind == SG_CUTTER_ROTATING && node->axis_spread == 0 && cut->axis.z == 1)
    {
      tip = clamp_to_box (node, point);
      tip.z = node->low.z;
      return get_sweep_distance (cutter, tip, tip, cut->axis, point);
    }

  tip = sg_vector_interpolate (node->low, node->high, 0.5);
  size = sg_vector_distance (tip, node->low);
  return get_sweep_distance (cutter, tip, tip, cut->axis, point) - size
         - node->axis_spread * (sg_vector_distance (point, tip) + size);
}

static void
try_cut (const SgCutTree *self, guint index, Search *search)
{
  const SgCut *cut = sg_cut_list_get (self->list, index);
  double distance = get_sweep_distance (sg_cut_list_get_cutter (self->list, cut), cut->start,
                                        cut->end, cut->axis, search->point);

  if (distance < search->distance)
    {
      search->distance = distance;
      search->nearest = index;
    }
}

static void
search_node (const SgCutTree *self, guint index, Search *search)
{
  const Node *node = &g_array_index (self->nodes, Node, index);
  guint children[] = { index + 1, node->second_child };
  double bounds[G_N_ELEMENTS (children)];
  guint nearer;

  if (node->second_child == 0)
    {
      for (guint i = node->first; i < node->end; i++)
        try_cut (self, i, search);
      return;
    }

  for (guint i = 0; i < G_N_ELEMENTS (children); i++)
    bounds[i] =
        get_lower_bound (self, &g_array_index (self->nodes, Node, children[i]), search->point);

  nearer = bounds[1] < bounds[0];
  if (MAX (bounds[nearer], 0) < search->distance - NEGLIGIBLE)
    search_node (self, children[nearer], search);
  if (MAX (bounds[!nearer], 0) < search->distance - NEGLIGIBLE)
    search_node (self, children[!nearer], search);
}

double
sg_cut_tree_get_distance (const SgCutTree *self, SgVector point, double limit, guint *nearest)
{
  Search search = { point, limit, *nearest };

  if (self->nodes->len == 0)
    return limit;

  try_cut (self, *nearest, &search);
  search_node (self, 0, &search);
  *nearest = search.nearest;
  return search.distance;
}

static void
list_node (const SgCutTree *self, guint index, SgVector point, double reach, GArray *indices)
{
  const Node *node = &g_array_index (self->nodes, Node, index);

  if (sg_vector_distance (point, clamp_to_box (node, point)) > reach)
    return;

  if (node->second_child == 0)
    {
      for (guint i = node->first; i < node->end; i++)
        g_array_append_val (indices, i);
      return;
    }

  list_node (self, index + 1, point, reach, indices);
  list_node (self, node->second_child, point, reach, indices);
}

void
sg_cut_tree_list_near (const SgCutTree *self, SgVector point, double reach, GArray *indices)
{
  if (self->nodes->len > 0)
    list_node (self, 0, point, reach, indices);
}
