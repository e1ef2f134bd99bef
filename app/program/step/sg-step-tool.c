/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-step-tool.h"

#include <glib/gi18n.h>
#include <string.h>

#include "base/sg-text.h"
#include "base/sg-units.h"

#define NO_NUMBER       (-1)
#define MAX_TOOL_NUMBER 99999
#define MAX_TEETH       200

/* The first word that a tool's type contains decides. Reamers and boring heads cut like flat
 * mills. */
static const struct
{
  const char *word;
  SgToolKind kind;
} kinds[] = {
  { "grooving", SG_TOOL_GROOVING },  { "turning", SG_TOOL_TURNING }, { "ball", SG_TOOL_BALL },
  { "bullnose", SG_TOOL_BULL_NOSE }, { "reamer", SG_TOOL_FLAT },     { "mill", SG_TOOL_FLAT },
  { "tapereddrill", SG_TOOL_DRILL }, { "tap", SG_TOOL_TAP },         { "drill", SG_TOOL_DRILL },
  { "countersink", SG_TOOL_DRILL },
};

static SgToolKind
find_kind (const char *type, SgToolKind fallback)
{
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (strstr (type, kinds[i].word) != NULL)
      return kinds[i].kind;

  return fallback;
}

double
sg_step_settle_point_angle (SgStepSource *source, double angle, gboolean is_half_angle)
{
  static const char *const readings[] = { "plausible", "as-written", NULL };
  double as_written = is_half_angle ? 2 * angle : angle;
  double plausible = angle < SG_RIGHT_ANGLE / 2 ? 2 * (SG_RIGHT_ANGLE - angle)
                     : angle < SG_RIGHT_ANGLE   ? 2 * angle
                                                : angle;
  double settled = as_written;

  if (!(angle > 0))
    return NAN;

  if (!sg_step_source_is_ap238 (source) && plausible != as_written
      && g_str_equal (
          sg_read_options_assume (
              source->options, source->plan, "point-angle", "plausible", readings,
              _ ("A drill point of under 90° is unlikely, so small angles are taken as half angles or as measured from the hole’s floor.")),
          "plausible"))
    settled = plausible;

  return settled < 2 * SG_RIGHT_ANGLE ? settled : NAN;
}

/* The draft's tool has a body with a dimension; the later one, and AP238's, holds all itself. */
static void
read_rotating_tool (SgStepSource *source,
                    const SgEntity *entity,
                    const SgEntity *body,
                    const char *type,
                    SgTool *tool)
{
  const SgEntity *sized = body != NULL ? sg_entity_follow (body, 1) : entity;
  gboolean is_drill = tool->kind == SG_TOOL_DRILL;
  double teeth = body != NULL
                     ? sg_entity_get_number (body, 2)
                     : sg_step_get_number (source, entity, strstr (type, "mill") != NULL ? 8 : 0,
                                           "number of effective teeth");
  double diameter =
      sg_step_get_length (source, sized, body != NULL ? 1 : 4, "effective cutting diameter");
  double angle = sg_step_get_angle (source, sized, body != NULL ? 2 : 8, "point angle");
  double radius = fmax (sg_step_get_length (source, sized, body != NULL ? 5 : 9, "edge radius"),
                        sg_step_get_length (source, sized, 0, "corner radius"));

  tool->diameter = diameter > 0 ? diameter : NAN;
  tool->teeth = teeth >= 1 && teeth <= MAX_TEETH ? (guint) teeth : 0;

  /* Centre drills and countersinks really are pointed. */
  if (is_drill && body != NULL
      && (strstr (type, "center") != NULL || strstr (type, "countersink") != NULL))
    tool->point_angle = angle > 0 && angle < SG_RIGHT_ANGLE ? 2 * angle : NAN;
  else if (is_drill)
    tool->point_angle = sg_step_settle_point_angle (source, angle, body != NULL);
  else if (strstr (type, "mill") != NULL && tool->kind != SG_TOOL_BALL && radius > 0
           && radius <= diameter / 2)
    {
      tool->corner_radius = radius;
      tool->kind = radius < diameter / 2 ? SG_TOOL_BULL_NOSE : SG_TOOL_BALL;
    }
}

/* The draft measures the side edge from the shank, and the end edge from the feed direction. */
static void
read_draft_lathe_tool (const SgStepSource *source, const SgEntity *body, SgTool *tool)
{
  const SgEntity *dimension = sg_entity_follow (body, 1);
  double side = sg_step_get_angle (source, dimension, 3, NULL);

  tool->edge_angle = side > SG_RIGHT_ANGLE / 2 ? side : SG_RIGHT_ANGLE - side;
  tool->point_angle =
      2 * SG_RIGHT_ANGLE - tool->edge_angle - sg_step_get_angle (source, dimension, 2, NULL);
  tool->corner_radius = sg_step_get_length (source, dimension, 10, NULL);

  if (tool->kind == SG_TOOL_GROOVING)
    {
      tool->width = sg_step_get_length (source, body, 8, NULL);
      tool->corner_radius = fmax (sg_step_get_length (source, body, 9, NULL), tool->corner_radius);
    }
}

/* Editions differ in what precedes the edge's angles, so those are counted from the end. */
static void
read_later_lathe_tool (const SgStepSource *source, const SgEntity *entity, SgTool *tool)
{
  const SgEntity *edge = sg_step_source_is_ap238 (source)
                             ? sg_ap238_find_related (entity, "ACTION_RESOURCE_RELATIONSHIP")
                             : sg_entity_follow (entity, 7);
  guint last = MAX (sg_entity_get_n_attributes (edge), 5);
  const SgEntity *corner = sg_entity_follow (sg_entity_follow_item (edge, last - 2, 0), 2);

  tool->edge_angle = sg_step_get_angle (source, edge, last - 5, "cutting edge angle");
  tool->point_angle = sg_step_get_angle (source, edge, last - 3, "tool included angle");
  tool->corner_radius = sg_entity_is (corner, "ROUNDED_CORNER")
                            ? sg_step_get_length (source, corner, 1, NULL)
                            : sg_step_get_length (source, edge, 0, "corner radius");
  tool->corner_radius =
      fmax (tool->corner_radius,
            sg_step_get_length (source, entity, tool->kind == SG_TOOL_GROOVING ? 11 : 0,
                                "corner radius"));
  if (tool->kind == SG_TOOL_GROOVING)
    tool->width = sg_step_get_length (source, entity, 9, "cutting width");
}

static void
settle_lathe_tool (SgTool *tool)
{
  if (!(tool->edge_angle > 0 && tool->edge_angle < 2 * SG_RIGHT_ANGLE))
    tool->edge_angle = NAN;
  if (!(tool->point_angle > 0 && tool->point_angle < 2 * SG_RIGHT_ANGLE)
      || tool->edge_angle + tool->point_angle >= 2 * SG_RIGHT_ANGLE)
    tool->point_angle = NAN;
  if (!(tool->width > 0))
    tool->width = NAN;

  tool->is_assumed =
      tool->kind == SG_TOOL_TURNING ? !(tool->corner_radius >= 0) : isnan (tool->width);
  tool->corner_radius = sg_step_or_zero (tool->corner_radius);
}

static SgTool *
read_tool (SgStepSource *source, const SgEntity *entity, const char *type, gboolean is_for_turning)
{
  const SgEntity *body = sg_step_source_is_ap238 (source) ? NULL : sg_entity_follow (entity, 2);
  SgTool *tool = sg_tool_new (NO_NUMBER, sg_entity_get_text (entity, 1),
                              find_kind (type, is_for_turning ? SG_TOOL_TURNING : SG_TOOL_FLAT));

  if (!sg_tool_is_for_lathe (tool))
    {
      read_rotating_tool (source, entity, body, type, tool);
      return tool;
    }

  if (body != NULL)
    read_draft_lathe_tool (source, body, tool);
  else
    read_later_lathe_tool (source, entity, tool);
  settle_lathe_tool (tool);
  return tool;
}

/* Takes @tool. Some writers define the same tool anew for each operation. */
static SgTool *
add_unless_known (SgStepSource *source, SgTool *tool, const char *type)
{
  g_autofree char *description = g_strdup_printf ("%s %a %a %a %s", type, tool->diameter,
                                                  tool->corner_radius, tool->width, tool->name);
  SgTool *twin = g_hash_table_lookup (source->described_tools, description);

  if (twin != NULL)
    {
      sg_tool_free (tool);
      return twin;
    }

  g_hash_table_insert (source->described_tools, g_steal_pointer (&description), tool);
  return sg_plan_add_tool (source->plan, tool);
}

SgTool *
sg_step_tool_read (SgStepSource *source, const SgEntity *operation)
{
  gboolean is_ap238 = sg_step_source_is_ap238 (source);
  const SgEntity *entity = is_ap238 ? sg_entity_find_user (operation, "MACHINING_TOOL", 3)
                                    : sg_entity_follow (operation, 6);
  const SgEntity *body = sg_entity_follow (entity, 2);
  g_autofree char *type = NULL;
  SgTool *tool;

  if (entity == NULL)
    return NULL;

  tool = g_hash_table_lookup (source->tools, entity);
  if (tool != NULL)
    return tool;

  type = sg_text_fold (is_ap238 ? sg_entity_get_text (entity, 2)
                                : sg_entity_get_type (body != NULL ? body : entity));
  tool = read_tool (source, entity, type,
                    sg_entity_type_contains (operation, "TURNING")
                        || sg_entity_type_contains (entity, "TURNING"));
  tool = add_unless_known (source, tool, type);
  g_hash_table_insert (source->tools, (gpointer) entity, tool);
  return tool;
}

void
sg_step_number_tools (SgPlan *plan)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (NULL, NULL);
  int next = 1;

  for (guint i = 0; i < plan->tools->len; i++)
    {
      SgTool *tool = g_ptr_array_index (plan->tools, i);
      g_autofree char *label = g_strndup (tool->name, strcspn (tool->name, " "));
      gboolean is_prefixed = g_ascii_toupper (*label) == 'T';
      gint64 number;

      /* "7", "T7" and "T7 drill" are numbers; "7 mm drill" is not. */
      if (g_ascii_string_to_signed (is_prefixed ? label + 1 : tool->name, 10, 0, MAX_TOOL_NUMBER,
                                    &number, NULL)
          && g_hash_table_add (taken, GINT_TO_POINTER ((int) number)))
        tool->number = (int) number;
    }

  for (guint i = 0; i < plan->tools->len; i++)
    {
      SgTool *tool = g_ptr_array_index (plan->tools, i);

      for (; tool->number == NO_NUMBER; next++)
        if (!g_hash_table_contains (taken, GINT_TO_POINTER (next)))
          tool->number = next;
    }
}
