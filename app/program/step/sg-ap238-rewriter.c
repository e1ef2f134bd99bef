/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-ap238-writer.h"

#include <glib/gi18n.h>
#include <string.h>

#include "program/step/sg-ap238-mapping.h"
#include "program/step/sg-part21-writer.h"
#include "program/step/sg-step-curve.h"
#include "program/step/sg-step-reader.h"

#define NEGLIGIBLE_MM           1e-9
#define NEGLIGIBLE_GAP_MM       0.002
#define REPRESENTATION_POSITION 4

/* A reference that must lead to a new representation. */
typedef struct
{
  gsize offset;
  SgToken replacement;
} Edit;

typedef struct
{
  SgStepSource *source;
  const SgAp238Options *options;
  SgAp238Changes changes;
  SgPart21Writer writer; /* the new instances */
  GArray *edits;
  GHashTable *frames; /* the link of each curve that is done → the frame that it was mapped in */
} Rewriting;

typedef struct
{
  const SgAp238Options *options;
  const SgFrame *frame;
  SgAp238Changes changes;
  GArray *points;
  SgVector end;
} Curve;

static void
add_move (const SgMove *shape, gpointer user_data)
{
  Curve *curve = user_data;
  SgMove move = *shape;

  sg_frame_map_move (curve->frame, &move);
  if (curve->points->len == 0 || sg_vector_distance (move.start, curve->end) > NEGLIGIBLE_GAP_MM)
    sg_outline_add (curve->points,
                    sg_ap238_map_point (curve->options, move.start, &curve->changes));

  /* The caller refuses a curve that is past the limit. */
  if (curve->points->len <= SG_STEP_MAX_POINTS)
    sg_ap238_map_move (curve->options, &move, curve->points, &curve->changes);
  curve->end = move.end;
}

/* Tool axes and normals go with the path point by point. */
static gboolean
has_companion_curve (const SgStepSource *source, const SgTrajectory *trajectory)
{
  const SgEntity *axis = trajectory->tool_axis.entity;
  gboolean is_constant =
      sg_entity_is (axis, "POLYLINE") && sg_entity_count_items (axis, 2) <= 2
      && !(sg_vector_distance (sg_step_read_point (sg_entity_follow_item (axis, 2, 0), 1),
                               sg_step_read_point (sg_entity_follow_item (axis, 2, 1), 1))
           > 0);

  return (axis != NULL && !is_constant)
         || sg_step_get_geometry (source, trajectory->entity, 0, "surface normal", NULL).entity
                != NULL;
}

static gboolean
add_curve (Rewriting *self,
           const SgTrajectory *trajectory,
           const SgFrame *frame,
           GArray *points,
           GError **error)
{
  const SgAttribute *reference =
      sg_entity_get_attribute (trajectory->curve.link, REPRESENTATION_POSITION);
  const SgEntity *old = sg_attribute_get_entity (reference);
  const SgEntity *context = sg_entity_follow (old, 3);
  g_autofree char *name = sg_part21_quote (sg_entity_get_text (old, 1));
  g_autofree char *context_name =
      context != NULL ? g_strdup_printf ("#%" G_GUINT64_FORMAT, context->id) : g_strdup ("$");
  SgFrame inverse = sg_frame_invert (frame);
  SgToken polyline;
  Edit edit;

  if (old == NULL || sg_entity_count_items (old, 2) != 1)
    return sg_step_refuse (
        error,
        _ ("This path’s curve is not alone in its representation, so it cannot be replaced"));

  sg_outline_map (points, &inverse);
  for (guint i = 0; i < points->len; i++)
    g_array_index (points, SgVector, i) =
        sg_vector_scale (g_array_index (points, SgVector, i), 1 / trajectory->curve.length_unit);

  polyline = sg_part21_writer_add_polyline (&self->writer, points);
  edit =
      (Edit){ reference->offset, sg_part21_writer_add (&self->writer, "%s(%s,(%s),%s)", old->type,
                                                       name, polyline.text, context_name) };
  g_array_append_val (self->edits, edit);
  return TRUE;
}

static gboolean
rewrite_trajectory (Rewriting *self,
                    const SgDraftStep *draft,
                    const SgTrajectory *trajectory,
                    GError **error)
{
  const SgFrame *earlier = g_hash_table_lookup (self->frames, trajectory->curve.link);
  g_autoptr (GArray) points = sg_outline_new ();
  Curve curve = { self->options, &draft->frame, { 0 }, points };

  if (trajectory->kind == SG_TRAJECTORY_UNSUPPORTED)
    return sg_step_refuse (
        error, _ ("This path is missing, or is not given by points, so it cannot be moved"));
  if (trajectory->kind != SG_TRAJECTORY_CURVE)
    return TRUE;
  if (!sg_vector_is_finite (draft->frame.origin))
    return sg_step_refuse (error, _ ("The placement of the step’s paths is incomplete"));
  if (earlier != NULL)
    return sg_frame_equal (earlier, &draft->frame)
           || sg_step_refuse (
               error,
               _ ("This path is run in several places, and each would need another correction"));

  if (!sg_step_curve_walk (self->source, &trajectory->curve, FALSE, add_move, &curve, error)
      || !sg_step_source_spend (self->source, curve.changes.n_arcs_split > 0 ? points->len : 0,
                                trajectory->entity, error))
    return FALSE;

  g_hash_table_insert (self->frames, (gpointer) trajectory->curve.link, (gpointer) &draft->frame);
  if (curve.changes.largest_shift < NEGLIGIBLE_MM)
    return TRUE;
  if (has_companion_curve (self->source, trajectory)
      && (curve.changes.n_arcs_split > 0 || !sg_entity_is (trajectory->curve.entity, "POLYLINE")))
    return sg_step_refuse (
        error,
        _ ("This path’s tool axis or normal follows its curve, which therefore cannot be split into chords"));

  self->changes.n_curves++;
  self->changes.n_points += curve.changes.n_points;
  self->changes.n_arcs_split += curve.changes.n_arcs_split;
  self->changes.largest_shift = fmax (self->changes.largest_shift, curve.changes.largest_shift);
  return add_curve (self, trajectory, &draft->frame, points, error);
}

static gboolean
rewrite_step (Rewriting *self, const SgDraftStep *draft, GError **error)
{
  const SgWorkingstep *step = draft->step;
  const char *file_name = self->source->plan->file_name;

  if (draft->trajectories->len == 0 && (step->operation != NULL || step->problem != NULL))
    return sg_set_error_at (error, SG_ERROR_UNSUPPORTED, file_name, step->line,
                            _ ("The step “%s” has no explicit path to move"), step->name);

  for (guint i = 0; i < draft->trajectories->len; i++)
    {
      const SgTrajectory *trajectory = &g_array_index (draft->trajectories, SgTrajectory, i);
      g_autofree char *problem = NULL;
      GError *cause = NULL;

      if (!rewrite_trajectory (self, draft, trajectory, &cause))
        return sg_step_absorb_error (cause, &problem, error)
               && sg_set_error_at (error, SG_ERROR_UNSUPPORTED, file_name,
                                   trajectory->entity != NULL ? trajectory->entity->line
                                                              : step->line,
                                   "%s", problem);
    }

  return TRUE;
}

static int
compare_edits (gconstpointer a, gconstpointer b)
{
  gsize first = ((const Edit *) a)->offset;
  gsize second = ((const Edit *) b)->offset;

  return (first > second) - (first < second);
}

static void
append_notes (const Rewriting *self, GString *output)
{
  gboolean is_first = self->source->plan->notes->len == 0;

  for (const char *const *note = self->options->notes; note != NULL && *note != NULL;
       note++, is_first = FALSE)
    {
      g_autofree char *quoted = sg_part21_quote (*note);

      g_string_append_printf (output, "%s%s%s", is_first ? "" : ",", self->writer.line_end, quoted);
    }
}

static GBytes *
assemble (Rewriting *self, const char *text, const SgPart21Layout *layout)
{
  GString *output = g_string_new_len (text, (gssize) layout->notes_end);
  gsize done = layout->notes_end;

  append_notes (self, output);
  g_array_sort (self->edits, compare_edits);
  for (guint i = 0; i < self->edits->len; i++)
    {
      const Edit *edit = &g_array_index (self->edits, Edit, i);

      g_string_append_len (output, text + done, (gssize) (edit->offset - done));
      g_string_append (output, edit->replacement.text);
      done = edit->offset + 1 + strspn (text + edit->offset + 1, "0123456789");
    }

  g_string_append_len (output, text + done, (gssize) (layout->data_end - done));
  g_string_append (output, self->writer.text->str);
  g_string_append (output, text + layout->data_end);
  return g_string_free_to_bytes (output);
}

static gboolean
check_file (const SgStepSource *source, const SgPart21Layout *layout, GError **error)
{
  const SgEntity *description = sg_part21_find_header (source->file, "FILE_DESCRIPTION");
  const char *file_name = source->plan->file_name;
  guint dangling_line = sg_part21_get_dangling_line (source->file);

  if (!sg_step_source_is_ap238 (source))
    return sg_set_error_at (error, SG_ERROR_UNSUPPORTED, file_name, 0,
                            _ ("This is not an AP238 file"));
  if (layout->notes_end == 0)
    return sg_set_error_at (error, SG_ERROR_UNSUPPORTED, file_name,
                            sg_entity_get_line (description),
                            _ ("The header has no FILE_DESCRIPTION in which to record the change"));

  /* A new instance could take the missing one's number. */
  return dangling_line == 0
         || sg_set_error_at (error, SG_ERROR_INVALID, file_name, dangling_line,
                             _ ("This refers to an instance that is not in the file"));
}

GBytes *
sg_ap238_rewrite (const char *text,
                  const char *file_name,
                  const SgAp238Options *options,
                  SgAp238Changes *changes,
                  GError **error)
{
  g_autoptr (SgReadOptions) read_options = sg_read_options_new ();
  g_autoptr (SgPart21) file = sg_part21_parse (text, file_name, NULL, error);
  g_auto (SgStepSource) source = { 0 };
  g_autoptr (GArray) drafts =
      file != NULL ? sg_step_source_open (&source, file, file_name, read_options, TRUE, NULL, error)
                   : NULL;
  g_autoptr (GString) added = g_string_new (NULL);
  g_autoptr (GArray) edits = g_array_new (FALSE, FALSE, sizeof (Edit));
  g_autoptr (GHashTable) frames = g_hash_table_new (NULL, NULL);
  Rewriting rewriting = { &source, options, { 0 }, { added }, edits, frames };
  SgPart21Layout layout;

  g_return_val_if_fail (options->chord_tolerance > 0, NULL);

  if (drafts == NULL)
    return NULL;

  layout = sg_part21_get_layout (file);
  if (!check_file (&source, &layout, error))
    return NULL;

  rewriting.writer.next_id = layout.highest_id + 1;
  rewriting.writer.line_end = strstr (text, "\r\n") != NULL                                ? "\r\n"
                              : strchr (text, '\n') == NULL && strchr (text, '\r') != NULL ? "\r"
                                                                                           : "\n";
  for (guint i = 0; i < drafts->len; i++)
    if (!rewrite_step (&rewriting, &g_array_index (drafts, SgDraftStep, i), error))
      return NULL;

  if (changes != NULL)
    *changes = rewriting.changes;
  return assemble (&rewriting, text, &layout);
}
