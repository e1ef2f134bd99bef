/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-step-workpiece.h"

#include <glib/gi18n.h>

#include "base/sg-text.h"

#define MAX_RAW_PIECES    16
#define ON_SURFACE_MM     1e-3
#define TURNING_MARGIN_MM 2.0
#define MILLING_MARGIN_MM 10.0
#define ALONG_Z           0.999999

/* The box around the one from @low to @high in @frame. */
static void
extend_by_box (const SgFrame *frame,
               SgVector low,
               SgVector high,
               SgVector *all_low,
               SgVector *all_high)
{
  for (int corner = 0; corner < 8; corner++)
    sg_bounds_extend (sg_frame_map_point (frame, sg_vector (corner & 1 ? high.x : low.x,
                                                            corner & 2 ? high.y : low.y,
                                                            corner & 4 ? high.z : low.z)),
                      all_low, all_high);
}

static SgStockShape
new_empty_block (void)
{
  return sg_stock_shape_block (sg_vector (INFINITY, INFINITY, INFINITY),
                               sg_vector (-INFINITY, -INFINITY, -INFINITY));
}

/* In AP238 a bounding shape is a property of its piece, and its items tell a block from a
 * cylinder. */
static gboolean
read_shape (SgStepSource *source, const SgEntity *piece)
{
  const SgEntity *shape = sg_step_source_is_ap238 (source) ? piece : sg_entity_follow (piece, 6);
  const SgEntity *representation = sg_ap238_find_item (piece, "length", NULL).representation;
  SgFrame frame = sg_step_get_placement (source, shape, 2);
  SgVector low = SG_VECTOR_ZERO;
  SgVector high;
  SgStockShape stock = new_empty_block ();

  if (sg_entity_is (shape, "BLOCK") || sg_entity_is (representation, "BLOCK_SHAPE_REPRESENTATION"))
    high = sg_vector (sg_step_get_length (source, shape, 3, "length"),
                      sg_step_get_length (source, shape, 4, "width"),
                      sg_step_get_length (source, shape, 5, "height"));
  else if (sg_entity_is (shape, "RIGHT_CIRCULAR_CYLINDER")
           || sg_entity_is (representation, "CYLINDRICAL_SHAPE_REPRESENTATION"))
    {
      double radius = fmax (sg_step_get_length (source, shape, 4, NULL),
                            sg_step_get_length (source, shape, 0, "diameter") / 2);

      low = sg_vector (-radius, -radius, 0);
      high = sg_vector (radius, radius, sg_step_get_length (source, shape, 3, "length"));
      if (fabs (frame.z.z) > ALONG_Z)
        {
          stock.kind = SG_STOCK_CYLINDER;
          frame = sg_frame_from_axes (frame.origin, frame.z, SG_VECTOR_X);
        }
    }
  else
    return FALSE;

  if (!(high.x > 0 && high.y > 0 && high.z > 0) || !sg_vector_is_finite (frame.origin))
    return FALSE;

  extend_by_box (&frame, low, high, &stock.low, &stock.high);
  source->plan->stock = stock;
  return TRUE;
}

/* Files put the designation in either attribute of an ISO 14649 material, so both are kept. */
static char *
dup_material (const SgStepSource *source, const SgEntity *piece)
{
  const SgEntity *material = sg_step_source_is_ap238 (source)
                                 ? sg_entity_find_user (piece, "MATERIAL_DESIGNATION", 2)
                                 : sg_entity_follow (piece, 2);
  g_autofree char *name =
      g_strconcat (sg_entity_get_text (material, 1), " ", sg_entity_get_text (material, 2), NULL);

  return sg_text_is_empty (sg_text_strip (name)) ? NULL : g_steal_pointer (&name);
}

/* The piece, then what it is made from, and so on. */
static GPtrArray *
list_pieces (const SgStepSource *source, const SgEntity *workpiece)
{
  GPtrArray *pieces = g_ptr_array_new ();

  g_ptr_array_add (pieces, (gpointer) workpiece);
  for (guint i = 0; i < pieces->len && pieces->len < MAX_RAW_PIECES; i++)
    {
      const SgEntity *piece = g_ptr_array_index (pieces, i);
      SgEntityUsers usages = sg_entity_list_users (piece, "MAKE_FROM_USAGE_OPTION", 4);
      const SgEntity *usage;

      if (!sg_step_source_is_ap238 (source) && sg_entity_follow (piece, 4) != NULL)
        g_ptr_array_add (pieces, (gpointer) sg_entity_follow (piece, 4));
      while ((usage = sg_entity_users_next (&usages)) != NULL && pieces->len < MAX_RAW_PIECES)
        g_ptr_array_add (pieces, (gpointer) sg_entity_follow (usage, 5));
    }

  return pieces;
}

void
sg_step_workpiece_read (SgStepSource *source, const SgEntity *workpiece)
{
  g_autoptr (GPtrArray) pieces = list_pieces (source, workpiece);

  for (guint i = 0; i < pieces->len && source->plan->material == NULL; i++)
    source->plan->material = dup_material (source, g_ptr_array_index (pieces, i));

  /* The rawest piece that has a shape is the stock. */
  for (guint i = pieces->len; i > 0; i--)
    if (read_shape (source, g_ptr_array_index (pieces, i - 1)))
      break;
}

typedef struct
{
  SgStockShape extent; /* of all features */
  SgStockShape faces;  /* of the milled faces, which mark the stock's edges */
  gboolean has_end_face;
  gboolean has_blind_floor;
  guint n_inside;
  guint n_outside;
} Survey;

static gboolean
overlaps (const SgStockShape *a, const SgStockShape *b, int axis)
{
  /* A flat surface on the stock's own is inside it, but a volume that only touches it is not. */
  double margin =
      sg_vector_get (a->high, axis) > sg_vector_get (a->low, axis) ? ON_SURFACE_MM : -ON_SURFACE_MM;

  return sg_vector_get (a->low, axis) < sg_vector_get (b->high, axis) - margin
         && sg_vector_get (a->high, axis) > sg_vector_get (b->low, axis) + margin;
}

static void
survey_feature (SgPlan *plan,
                const SgWorkingstep *step,
                const SgFeature *feature,
                Survey *survey,
                GArray *outside_lines)
{
  SgStockShape box = new_empty_block ();
  SgVector low, high;

  /* A groove's walls have no end, so it says nothing of the stock's size. */
  if (feature->kind == SG_FEATURE_GROOVE)
    return;

  sg_feature_get_bounds (feature, &low, &high);
  extend_by_box (&feature->frame, low, high, &box.low, &box.high);

  sg_bounds_extend (box.low, &survey->extent.low, &survey->extent.high);
  sg_bounds_extend (box.high, &survey->extent.low, &survey->extent.high);
  if (feature->kind == SG_FEATURE_FACE)
    extend_by_box (&feature->frame, low, high, &survey->faces.low, &survey->faces.high);
  survey->has_end_face |= feature->kind == SG_FEATURE_END_FACE;
  survey->has_blind_floor |= !feature->is_through;

  if (overlaps (&box, &plan->stock, 0) && overlaps (&box, &plan->stock, 1)
      && overlaps (&box, &plan->stock, 2))
    survey->n_inside++;
  else
    {
      survey->n_outside++;
      g_array_append_val (outside_lines, step->line);
    }
}

static SgStockShape
enclose_features (const SgPlan *plan, const Survey *survey)
{
  SgStockShape stock = survey->extent;

  if (plan->machine == SG_MACHINE_LATHE)
    return sg_stock_shape_cylinder (2 * (stock.high.x + TURNING_MARGIN_MM),
                                    stock.low.z
                                        - (stock.high.z > stock.low.z ? 0 : MILLING_MARGIN_MM),
                                    stock.high.z + (survey->has_end_face ? TURNING_MARGIN_MM : 0));

  if (!(survey->faces.low.x <= survey->faces.high.x))
    {
      stock.low =
          sg_vector_subtract (stock.low, sg_vector (MILLING_MARGIN_MM, MILLING_MARGIN_MM, 0));
      stock.high = sg_vector_add (stock.high, sg_vector (MILLING_MARGIN_MM, MILLING_MARGIN_MM, 0));
    }
  if (survey->has_blind_floor || stock.low.z == stock.high.z)
    stock.low.z -= MILLING_MARGIN_MM / 2;
  return stock;
}

static gboolean
prefers_features (SgStepSource *source, const Survey *survey)
{
  static const char *const with_file[] = { "around-features", "as-written", NULL };
  static const char *const without_file[] = { "around-features", NULL };
  gboolean is_given = source->plan->stock.kind != SG_STOCK_UNKNOWN;

  if (is_given && survey->n_inside >= survey->n_outside)
    return FALSE;

  return g_str_equal (
      sg_read_options_assume (
          source->options, source->plan, "stock", with_file[0], is_given ? with_file : without_file,
          is_given ? _ (
              "Most features lie outside the stock that the file gives, so one that just holds them is used.")
                   : _ (
                       "The file gives no stock shape, so one that just holds the features is used.")),
      with_file[0]);
}

/* The user's stock ends at Z 0, and a file's features need not. Returns whether it was moved. */
static gboolean
move_to_features (SgStepSource *source, const Survey *survey)
{
  static const char *const places[] = { "at-features", "as-given", NULL };
  SgStockShape *stock = &source->plan->stock;
  double spare = (stock->high.z - stock->low.z) - (survey->extent.high.z - survey->extent.low.z);
  double front =
      survey->extent.high.z + (survey->has_end_face ? CLAMP (spare, 0, TURNING_MARGIN_MM) : 0);

  if (survey->extent.low.z < stock->high.z - ON_SURFACE_MM
      && survey->extent.high.z > stock->low.z + ON_SURFACE_MM)
    return FALSE;
  if (survey->n_outside == 0
      || !g_str_equal (
          sg_read_options_assume (
              source->options, source->plan, "stock-place", places[0], places,
              _ ("The given stock would miss the features, so it is moved along Z to meet them.")),
          places[0]))
    return FALSE;

  stock->low.z += front - stock->high.z;
  stock->high.z = front;
  return TRUE;
}

void
sg_step_workpiece_settle_stock (SgStepSource *source)
{
  g_autoptr (GArray) outside_lines = g_array_new (FALSE, FALSE, sizeof (guint));
  Survey survey = { new_empty_block (), new_empty_block () };
  SgPlan *plan = source->plan;
  gboolean is_users = source->options->stock.kind != SG_STOCK_UNKNOWN;

  if (is_users)
    plan->stock = source->options->stock;

  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (plan->steps, i);

      for (guint j = 0; step->operation != NULL && j < step->operation->features->len; j++)
        survey_feature (plan, step, g_ptr_array_index (step->operation->features, j), &survey,
                        outside_lines);
    }

  if (is_users && move_to_features (source, &survey))
    return;
  if (!is_users && survey.n_inside + survey.n_outside > 0 && prefers_features (source, &survey))
    {
      plan->stock = enclose_features (plan, &survey);
      plan->stock.is_assumed = TRUE;
      return;
    }

  for (guint i = 0; i < outside_lines->len; i++)
    sg_plan_warn (plan, g_array_index (outside_lines, guint, i), "%s",
                  _ ("This step’s feature lies outside the stock."));
}

static void
settle_side (SgStepSource *source, SgFeature *step)
{
  static const char *const sides[] = { "narrower", "left", "right", NULL };
  const SgStockShape *stock = &source->plan->stock;
  SgVector start = g_array_index (step->outline, SgVector, 0);
  SgVector along = sg_vector_subtract (g_array_index (step->outline, SgVector, 1), start);
  SgVector left = sg_frame_map_direction (&step->frame, sg_vector_cross (SG_VECTOR_Z, along));
  SgVector to_wall = sg_vector_subtract (sg_frame_map_point (&step->frame, start),
                                         sg_vector_interpolate (stock->low, stock->high, 0.5));
  const char *side =
      sg_read_options_assume (source->options, source->plan, "step-side", sides[0], sides,
                              _ ("A step is cut on the side of its wall that has less stock."));

  step->is_on_left =
      g_str_equal (side, sides[0]) ? sg_vector_dot (to_wall, left) > 0 : g_str_equal (side, "left");
}

void
sg_step_workpiece_settle_sides (SgStepSource *source)
{
  for (guint i = 0; i < source->plan->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (source->plan->steps, i);

      for (guint j = 0;
           step->path == NULL && step->operation != NULL && j < step->operation->features->len; j++)
        {
          SgFeature *feature = g_ptr_array_index (step->operation->features, j);

          if (feature->kind == SG_FEATURE_STEP)
            settle_side (source, feature);
        }
    }
}
