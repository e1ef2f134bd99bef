/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "verification/sg-verification.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "stock/sg-stock-guess.h"
#include "verification/sg-part-mesh.h"
#include "verification/sg-position-log.h"
#include "verification/sg-real-cuts.h"

#define MILLING_PITCH      0.1
#define TURNING_PITCH      0.002
#define OFFSET_REFINEMENTS 3

/* The least share of the cutting that a log must show, and the share that passes without a note. */
#define LEAST_COVERAGE 0.01
#define FULL_COVERAGE  0.995

struct _SgVerification
{
  SgVerificationSummary summary;
  GArray *regions;
  SgMesh *mesh;
  GPtrArray *notes;
};

/* One of the two ways of cutting the stock. */
typedef struct
{
  SgCutList *cuts;
  SgCutTree *tree;
  SgWorkpiece *workpiece;
} Cutting;

typedef struct
{
  const SgPlan *plan;
  const SgRun *run;
  SgProgress *progress;
  GArray *samples;
  double rounding;
  gboolean offset_is_estimate;
  Cutting planned;
  Cutting real;
  SgDeviationMap *map;
} Work;

static void
cutting_clear (Cutting *cutting)
{
  g_clear_pointer (&cutting->workpiece, sg_workpiece_free);
  g_clear_pointer (&cutting->tree, sg_cut_tree_free);
  g_clear_pointer (&cutting->cuts, sg_cut_list_free);
}

static void
work_clear (Work *work)
{
  g_clear_pointer (&work->samples, g_array_unref);
  g_clear_pointer (&work->map, sg_deviation_map_free);
  cutting_clear (&work->planned);
  cutting_clear (&work->real);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Work, work_clear)

static gboolean
prepare (Work *work, const SgVerifyOptions *options, GError **error)
{
  double usual_pitch = work->plan->machine == SG_MACHINE_LATHE ? TURNING_PITCH : MILLING_PITCH;
  double pitch = options->pitch > 0 ? options->pitch : usual_pitch;

  work->samples = sg_position_log_read (work->run, work->plan->machine, options->x_is_diameter,
                                        &work->rounding, error);
  if (work->samples == NULL)
    return FALSE;

  work->planned.cuts = sg_cut_list_new_for_plan (work->plan, error);
  if (work->planned.cuts == NULL)
    return FALSE;

  work->planned.tree = sg_cut_tree_new (work->planned.cuts);
  work->planned.workpiece = sg_workpiece_new (work->plan, pitch);
  work->real.workpiece = sg_workpiece_new (work->plan, pitch);
  if (work->planned.cuts->cuts->len == 0
      || sg_workpiece_get_stock (work->planned.workpiece)->kind == SG_STOCK_UNKNOWN)
    return sg_set_error_at (error, SG_ERROR_UNSUPPORTED, work->plan->file_name, 0,
                            _ ("The program cuts nothing, so there is nothing to verify."));

  return TRUE;
}

static gboolean
match_samples (SgVerification *self, Work *work, const SgVerifyOptions *options, GError **error)
{
  SgVector shift = options->work_offset;

  work->offset_is_estimate =
      options->offset_is_estimate && sg_vector_length (shift) > SG_STRAY_DISTANCE;
  if (options->offset_is_estimate && !work->offset_is_estimate)
    shift = SG_VECTOR_ZERO;

  sg_progress_set_stage (work->progress, 0, 0.1);
  for (guint i = 0; i <= (work->offset_is_estimate ? OFFSET_REFINEMENTS : 0); i++)
    {
      if (i > 0)
        shift = sg_matched_samples_get_shift (work->samples, work->planned.cuts);

      self->summary.work_offset = sg_vector_add (self->summary.work_offset, shift);
      sg_position_log_shift (work->samples, shift);
      if (!sg_path_match (work->planned.cuts, work->planned.tree, work->samples, work->progress,
                          error))
        return FALSE;
    }

  return TRUE;
}

static gboolean
cut_both_parts (Work *work, GError **error)
{
  /* In machine coordinates each tool's length adds to the offset, so a whole step may seem
   * astray. */
  work->real.cuts = sg_real_cuts_new (work->planned.cuts, work->samples, !work->offset_is_estimate);
  work->real.tree = sg_cut_tree_new (work->real.cuts);

  sg_progress_set_stage (work->progress, 0.1, 0.4);
  if (!sg_cut_list_apply (work->planned.cuts, work->planned.workpiece, work->progress, error))
    return FALSE;

  sg_progress_set_stage (work->progress, 0.4, 0.8);
  return sg_cut_list_apply (work->real.cuts, work->real.workpiece, work->progress, error);
}

static gboolean
feeds_in_stock (const Work *work, const SgStockShape *stock, const SgCut *cut)
{
  const SgCutter *cutter = sg_cut_list_get_cutter (work->real.cuts, cut);

  if (cut->is_rapid || cutter->kind == SG_CUTTER_NONE)
    return FALSE;

  for (int axis = 0; axis < 3; axis++)
    {
      double start = sg_vector_get (cut->start, axis);
      double end = sg_vector_get (cut->end, axis);
      double reach = axis < 2 || cut->axis.z < 1 ? cutter->radius : 0;

      if (MIN (start, end) - reach >= sg_vector_get (stock->high, axis)
          || (axis < 2 && MAX (start, end) + reach <= sg_vector_get (stock->low, axis)))
        return FALSE;
    }

  return TRUE;
}

static gboolean
measure_sampling (SgVerificationSummary *summary, const Work *work, GError **error)
{
  double grid = work->plan->machine == SG_MACHINE_LATHE ? summary->pitch : 0;
  double cut_length = 0;
  double seen_length = 0;

  summary->depth_resolution = 2 * SG_CUT_CHORD_TOLERANCE + work->rounding + grid;
  summary->resolution = summary->depth_resolution;

  for (guint i = 0; i < work->real.cuts->cuts->len; i++)
    {
      const SgCut *cut = sg_cut_list_get (work->real.cuts, i);
      double length = feeds_in_stock (work, &summary->stock, cut)
                          ? sg_vector_distance (cut->start, cut->end)
                          : 0;

      cut_length += length;
      if (length == 0 || cut->is_assumed)
        continue;

      seen_length += length;
      summary->resolution = MAX (summary->resolution, cut->uncertainty);
      summary->sample_spacing = MAX (summary->sample_spacing, cut->spacing);
    }

  summary->coverage = cut_length > 0 ? seen_length / cut_length : 1;
  if (summary->planned_volume <= 0)
    return sg_set_error_at (
        error, SG_ERROR_UNSUPPORTED, work->plan->file_name, 0,
        _ ("The program's path never meets the stock. Check the stock's size and place."));
  if (summary->coverage < LEAST_COVERAGE)
    return sg_set_error_at (
        error, SG_ERROR_UNSUPPORTED, sg_run_get_name (work->run), 0,
        _ ("The logged positions do not show the program's cuts. Check that the run is of this program, and the work offset."));

  return TRUE;
}

/* The real cut that stands for the planned one at @planned, or comes nearest to it in the
 * program. */
static const SgCut *
find_real_cut (const Work *work, guint planned)
{
  const SgCut *best = sg_cut_list_get (work->real.cuts, 0);

  for (guint i = 1; i < work->real.cuts->cuts->len; i++)
    {
      const SgCut *cut = sg_cut_list_get (work->real.cuts, i);

      if (ABS ((gint64) cut->planned - planned) < ABS ((gint64) best->planned - planned))
        best = cut;
    }

  return best;
}

static double
find_time (const Work *work, const SgCut *cut, SgVector point)
{
  const SgMatchedSample *samples = (const SgMatchedSample *) work->samples->data;
  guint nearest = cut->first_sample;

  for (guint i = nearest + 1; i <= cut->last_sample; i++)
    if (sg_vector_distance (samples[i].position, point)
        < sg_vector_distance (samples[nearest].position, point))
      nearest = i;

  return samples[nearest].time_s;
}

/* A gouge is due to the real cut that came nearest, and excess to the planned cut that would have
 * removed it. */
static void
trace_region (const Work *work, SgDeviationRegion *region)
{
  const Cutting *cutting = region->kind == SG_DEVIATION_GOUGE ? &work->real : &work->planned;
  const SgCut *cut;
  const SgCut *real;
  guint nearest = 0;
  guint nearest_real = 0;

  sg_cut_tree_get_distance (cutting->tree, region->position, INFINITY, &nearest);
  sg_cut_tree_get_distance (work->real.tree, region->position, INFINITY, &nearest_real);
  cut = sg_cut_list_get (cutting->cuts, nearest);
  real = sg_cut_list_get (work->real.cuts, nearest_real);

  region->step = cut->step;
  region->line = cut->line;
  region->time_s = find_time (work,
                              real->line == cut->line && real->step == cut->step
                                  ? real
                                  : find_real_cut (work, cut->planned),
                              region->position);
}

static void
find_regions (SgVerification *self, const Work *work, double tolerance)
{
  self->summary.max_gouge = work->map->max_gouge;
  self->summary.max_excess = work->map->max_excess;
  self->summary.tolerance = MAX (tolerance, self->summary.depth_resolution);

  self->regions = sg_deviation_regions_find (work->map, self->summary.tolerance);
  self->summary.n_regions = self->regions->len;
  g_array_set_size (self->regions, MIN (self->regions->len, SG_VERIFY_MAX_REGIONS));
  for (guint i = 0; i < self->regions->len; i++)
    trace_region (work, &g_array_index (self->regions, SgDeviationRegion, i));
}

static gboolean
has_assumed_tool (const SgCutList *list)
{
  for (guint i = 0; i < list->cuts->len; i++)
    if (!sg_cut_list_get (list, i)->is_rapid
        && sg_cut_list_get_cutter (list, sg_cut_list_get (list, i))->is_assumed)
      return TRUE;

  return FALSE;
}

static void
add_notes (SgVerification *self, const Work *work, double tolerance)
{
  const SgVerificationSummary *summary = &self->summary;
  g_autofree char *stock = sg_stock_describe (&summary->stock);

  if (summary->coverage < FULL_COVERAGE)
    g_ptr_array_add (
        self->notes,
        g_strdup_printf (
            _ ("The logged positions show %.0f %% of the cutting. The rest is taken as planned, and is not verified."),
            floor (100 * summary->coverage)));
  if (summary->resolution > summary->tolerance)
    g_ptr_array_add (
        self->notes,
        g_strdup_printf (
            _ ("Samples lie up to %.2f mm apart. Between them the tool is taken to follow the plan, so an error of up to %.3f mm at a corner cannot be seen."),
            summary->sample_spacing, summary->resolution));
  if (summary->tolerance > tolerance)
    g_ptr_array_add (
        self->notes,
        g_strdup_printf (
            _ ("The tolerance is raised to %.3f mm, the least that these positions can show."),
            summary->tolerance));
  if (work->offset_is_estimate)
    g_ptr_array_add (
        self->notes,
        g_strdup (_ (
            "The work offset is estimated from the run, so an error common to the whole run cannot be seen.")));
  if (summary->stock.is_assumed)
    g_ptr_array_add (self->notes, g_strdup_printf (_ ("The stock is assumed: %s."), stock));
  if (has_assumed_tool (work->planned.cuts))
    g_ptr_array_add (self->notes, g_strdup (_ ("The shape of some tools is assumed.")));
  if (sg_plan_is_partial (work->plan))
    g_ptr_array_add (
        self->notes,
        g_strdup (_ (
            "Some steps have no complete path, so what they cut may show as a gouge or not at all.")));

  g_ptr_array_add (self->notes, NULL);
}

SgVerification *
sg_verification_new (const SgPlan *plan,
                     const SgRun *run,
                     const SgVerifyOptions *options,
                     SgProgress *progress,
                     GError **error)
{
  g_autoptr (SgVerification) self = NULL;
  g_auto (Work) work = { .plan = plan, .run = run, .progress = progress };
  double tolerance;
  double stock_volume;

  g_return_val_if_fail (plan != NULL && run != NULL && options != NULL, NULL);

  self = g_atomic_rc_box_new0 (SgVerification);
  self->notes = g_ptr_array_new_with_free_func (g_free);
  tolerance = options->tolerance > 0 ? options->tolerance : SG_VERIFY_DEFAULT_TOLERANCE;

  if (!prepare (&work, options, error) || !match_samples (self, &work, options, error))
    return NULL;

  stock_volume = sg_workpiece_get_volume (work.planned.workpiece);
  if (!cut_both_parts (&work, error))
    return NULL;

  self->summary.stock = *sg_workpiece_get_stock (work.planned.workpiece);
  self->summary.pitch = sg_workpiece_get_pitch (work.planned.workpiece);
  self->summary.planned_volume = stock_volume - sg_workpiece_get_volume (work.planned.workpiece);
  self->summary.real_volume = stock_volume - sg_workpiece_get_volume (work.real.workpiece);
  if (!measure_sampling (&self->summary, &work, error))
    return NULL;

  sg_progress_set_stage (progress, 0.8, 1);
  work.map =
      sg_deviation_map_new ((SgCutPart){ work.planned.workpiece, work.planned.tree },
                            (SgCutPart){ work.real.workpiece, work.real.tree }, progress, error);
  if (work.map == NULL)
    return NULL;

  find_regions (self, &work, tolerance);
  add_notes (self, &work, tolerance);
  self->mesh = sg_part_mesh_new (work.real.workpiece, work.map);
  return g_steal_pointer (&self);
}

SgVerification *
sg_verification_ref (SgVerification *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
verification_clear (gpointer data)
{
  SgVerification *self = data;

  g_clear_pointer (&self->regions, g_array_unref);
  g_clear_pointer (&self->mesh, sg_mesh_free);
  g_ptr_array_unref (self->notes);
}

void
sg_verification_unref (SgVerification *self)
{
  g_atomic_rc_box_release_full (self, verification_clear);
}

const SgVerificationSummary *
sg_verification_get_summary (const SgVerification *self)
{
  return &self->summary;
}

const SgDeviationRegion *
sg_verification_get_regions (const SgVerification *self, guint *n_regions)
{
  *n_regions = self->regions->len;
  return (const SgDeviationRegion *) self->regions->data;
}

SgMesh *
sg_verification_get_mesh (const SgVerification *self)
{
  return self->mesh;
}

const char *const *
sg_verification_get_notes (const SgVerification *self)
{
  return (const char *const *) self->notes->pdata;
}
