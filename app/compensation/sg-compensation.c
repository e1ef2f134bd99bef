/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "compensation/sg-compensation.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-file.h"
#include "base/sg-number.h"
#include "compensation/sg-gcode-rewriter.h"
#include "program/sg-program.h"
#include "program/step/sg-ap238-writer.h"

/* By these words a compensated program is known again, so they are never translated. */
#define LABEL "SHOPGAUGE"
#define MARK  "COMPENSATED FOR AXIS ERRORS"
/* The share of the measured region's size by which a program may cut beyond it unremarked. */
#define REGION_MARGIN   0.25
#define HEADER_DECIMALS 8

/* The header states the errors that were applied, which without a confirmed frame are not all those
 * fitted. */
static GStrv
write_notes (const SgCompensation *self, const char *prefix)
{
  g_autoptr (GStrvBuilder) notes = g_strv_builder_new ();
  g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *name = g_filename_display_basename (self->source_path);
  SgAxisErrors applied = self->errors;
  SgAffine forward = sg_axis_errors_get_applied (&self->errors);
  char buffer[SG_NUMBER_SIZE];

  sg_axis_errors_set_forward (&applied, &forward);
  g_ptr_array_add (lines, g_strdup (MARK));
  g_ptr_array_add (lines, g_strconcat ("original = ", name, NULL));
  g_ptr_array_add (lines, g_strconcat ("source = ", self->errors.source, NULL));

  for (guint i = 0; i < SG_AXIS_N_PARAMETERS; i++)
    if (sg_axes_have_parameter (applied.axes, i))
      g_ptr_array_add (lines, g_strdup_printf ("%s = %s", sg_axis_parameter_get_key (i),
                                               sg_number_format_trimmed (buffer, applied.values[i],
                                                                         HEADER_DECIMALS)));

  g_ptr_array_add (
      lines,
      g_strconcat ("chord_mm = ", sg_number_format (buffer, self->options.chord_tolerance), NULL));

  for (guint i = 0; i < lines->len; i++)
    {
      g_autofree char *note = g_strconcat (prefix, lines->pdata[i], NULL);

      g_strv_builder_add (notes, note);
    }

  return g_strv_builder_end (notes);
}

static gboolean
rewrite_gcode (SgCompensation *self,
               SgPlan *plan,
               const SgReadOptions *read_options,
               const char *text,
               SgEncoding encoding,
               const SgAffine *map,
               GError **error)
{
  g_autoptr (SgReadOptions) defaults = sg_read_options_new ();
  g_autoptr (SgPlan) assumptions = sg_plan_new (plan->file_name, SG_PROGRAM_GCODE);
  g_auto (GStrv) notes = write_notes (self, "");
  SgGcodeDialect dialect = sg_gcode_dialect_infer (
      text, strlen (text), read_options != NULL ? read_options : defaults, assumptions);
  SgRewriteOptions options = { *map, self->options.chord_tolerance, LABEL,
                               (const char *const *) notes };
  SgRewriteChanges changes;
  g_autofree char *rewritten =
      sg_gcode_rewrite (text, plan->file_name, &dialect, &options, &changes, self->warnings, error);

  if (rewritten == NULL)
    return FALSE;

  self->bytes = sg_text_encode (rewritten, encoding);
  self->n_changed = changes.n_changed;
  self->n_added = changes.n_added;
  self->n_arcs_split = changes.n_arcs_split;
  self->largest_shift = changes.largest_shift;
  return TRUE;
}

static SgVector
map_point (SgVector point, gpointer user_data)
{
  return sg_affine_apply (user_data, point);
}

static gboolean
has_only_explicit_paths (const SgPlan *plan)
{
  for (guint i = 0; i < plan->steps->len; i++)
    if (((SgWorkingstep *) plan->steps->pdata[i])->is_generated)
      return FALSE;

  return TRUE;
}

static gboolean
write_ap238 (SgCompensation *self,
             SgPlan *plan,
             const char *text,
             SgEncoding encoding,
             SgAffine *map,
             GError **error)
{
  g_auto (GStrv) notes = write_notes (self, LABEL " ");
  SgAp238Options options = { map_point, map, self->options.chord_tolerance,
                             (const char *const *) notes };
  SgAp238Changes changes = { 0 };

  if (plan->format == SG_PROGRAM_AP238 && has_only_explicit_paths (plan))
    {
      g_autoptr (GBytes) rewritten =
          sg_ap238_rewrite (text, plan->file_name, &options, &changes, error);
      g_autofree char *new_text = NULL;

      if (rewritten == NULL)
        return FALSE;

      new_text = g_strndup (g_bytes_get_data (rewritten, NULL), g_bytes_get_size (rewritten));
      self->bytes = sg_text_encode (new_text, encoding);
    }
  else
    self->bytes = sg_ap238_write (plan, &options, &changes, error);

  self->n_changed = changes.n_curves;
  self->n_arcs_split = changes.n_arcs_split;
  self->largest_shift = changes.largest_shift;
  return self->bytes != NULL;
}

static void
find_cutting_bounds (const SgPlan *plan, SgVector *low, SgVector *high)
{
  *low = sg_vector (INFINITY, INFINITY, INFINITY);
  *high = sg_vector_scale (*low, -1);

  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgPath *path = ((SgWorkingstep *) plan->steps->pdata[i])->path;

      for (guint j = 0; path != NULL && j < sg_path_get_n_moves (path); j++)
        {
          const guint n_arc_points = 8;
          SgMove move;

          sg_path_get_move (path, j, &move);
          for (guint k = move.kind == SG_MOVE_ARC ? 1 : n_arc_points;
               k <= n_arc_points && !move.is_rapid; k++)
            {
              SgVector point = sg_move_get_point (&move, (double) k / n_arc_points);

              *low =
                  sg_vector (MIN (low->x, point.x), MIN (low->y, point.y), MIN (low->z, point.z));
              *high = sg_vector (MAX (high->x, point.x), MAX (high->y, point.y),
                                 MAX (high->z, point.z));
            }
        }
    }
}

static void
warn_of_region (SgCompensation *self, const SgPlan *plan)
{
  char buffer[SG_NUMBER_SIZE];
  SgVector low, high;

  find_cutting_bounds (plan, &low, &high);
  for (int axis = 0; axis < 3; axis++)
    {
      double from = sg_vector_get (self->errors.region_low, axis),
             to = sg_vector_get (self->errors.region_high, axis);
      double beyond = fmax (from - sg_vector_get (low, axis), sg_vector_get (high, axis) - to);

      if (beyond > (to - from) * REGION_MARGIN)
        g_ptr_array_add (
            self->warnings,
            g_strdup_printf (_ ("The program cuts %s mm outside the measured region in %c. "
                                "The errors are extrapolated there."),
                             sg_number_format_local (buffer, beyond, 1), 'X' + axis));
    }
}

static void
add_warnings (SgCompensation *self, const SgPlan *plan)
{
  char shift[SG_NUMBER_SIZE], limit[SG_NUMBER_SIZE];

  if (self->was_compensated)
    g_ptr_array_insert (
        self->warnings, 0,
        g_strdup (_ ("This program has been compensated already. Doing it twice adds the "
                     "corrections together; start from the original unless you mean that.")));
  if (!sg_axis_errors_is_worth_applying (&self->errors))
    g_ptr_array_add (
        self->warnings,
        g_strdup (_ ("The errors are not significant, so this correction may be only noise.")));
  if (!self->errors.is_frame_confirmed)
    g_ptr_array_add (
        self->warnings,
        g_strdup (_ ("Offset and rotation are not applied, as the frame is not confirmed.")));

  if (self->largest_shift > self->options.shift_limit)
    g_ptr_array_add (
        self->warnings,
        g_strdup_printf (
            _ ("The correction reaches %s mm, above the limit of %s mm. An error so large "
               "calls for a look at the machine and at the measurement."),
            sg_number_format_local (shift, self->largest_shift, 3),
            sg_number_format_local (limit, self->options.shift_limit, 3)));

  warn_of_region (self, plan);
}

static gboolean
check_errors (const SgPlan *plan,
              const SgAxisErrors *errors,
              const SgCompensationOptions *options,
              GError **error)
{
  SgAffine forward;

  if (!sg_axis_errors_check (errors, error))
    return FALSE;

  if (!sg_axis_errors_is_worth_applying (errors) && !options->is_forced)
    return sg_set_error_at (
        error, SG_ERROR_UNSUPPORTED, NULL, 0,
        errors->has_frame_error
            ? _ (
                "Only the offset and rotation are significant, and they are not applied unless the frame is confirmed.")
            : _ ("The fit found no significant error, so there is nothing to compensate."));

  forward = sg_axis_errors_get_applied (errors);
  if (plan->machine == SG_MACHINE_LATHE
      && (forward.origin.y != 0 || sg_affine_couples (&forward, 0, 1)
          || sg_affine_couples (&forward, 2, 1) || sg_affine_couples (&forward, 1, 0)))
    return sg_set_error_at (
        error, SG_ERROR_UNSUPPORTED, plan->file_name, 0,
        _ ("This is a lathe program, and the errors involve Y. Use errors of the Z–X plane."));

  return TRUE;
}

static gboolean
has_mark (const char *text)
{
  return g_regex_match_simple (LABEL " " MARK, text, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

SgCompensation *
sg_compensation_new (const char *path,
                     SgPlan *plan,
                     const SgReadOptions *read_options,
                     const SgAxisErrors *errors,
                     const SgCompensationOptions *options,
                     GError **error)
{
  g_autoptr (SgCompensation) self = NULL;
  g_autoptr (GBytes) original = NULL;
  g_autofree char *text = NULL;
  SgAffine forward, map;
  SgEncoding encoding;

  g_return_val_if_fail (path != NULL && plan != NULL && errors != NULL && options != NULL, NULL);
  g_return_val_if_fail (options->chord_tolerance >= SG_MIN_CHORD_TOLERANCE_MM, NULL);

  if (!check_errors (plan, errors, options, error)
      || (original = sg_program_load (path, error)) == NULL
      || (text = sg_text_decode_reversibly (original, plan->file_name, &encoding, error)) == NULL)
    return NULL;

  self = g_atomic_rc_box_new0 (SgCompensation);
  self->source_path = g_strdup (path);
  self->format = plan->format == SG_PROGRAM_GCODE ? SG_PROGRAM_GCODE : SG_PROGRAM_AP238;
  self->errors = *errors;
  self->options = *options;
  self->was_compensated = has_mark (text);
  self->warnings = g_ptr_array_new_with_free_func (g_free);

  forward = sg_axis_errors_get_applied (errors);
  map = sg_affine_invert (&forward);
  if (self->format == SG_PROGRAM_GCODE
          ? !rewrite_gcode (self, plan, read_options, text, encoding, &map, error)
          : !write_ap238 (self, plan, text, encoding, &map, error))
    return NULL;

  add_warnings (self, plan);
  return g_steal_pointer (&self);
}

SgCompensation *
sg_compensation_ref (SgCompensation *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
compensation_clear (gpointer data)
{
  SgCompensation *self = data;

  g_free (self->source_path);
  g_clear_pointer (&self->bytes, g_bytes_unref);
  g_ptr_array_unref (self->warnings);
}

void
sg_compensation_unref (SgCompensation *self)
{
  g_atomic_rc_box_release_full (self, compensation_clear);
}

gboolean
sg_compensation_save (const SgCompensation *self, const char *path, GError **error)
{
  if (sg_file_is_same (self->source_path, path))
    return sg_set_error_at (
        error, SG_ERROR_FAILED, path, 0,
        _ ("This is the original program. Save the compensated one as a new file."));

  return sg_file_save (path, g_bytes_get_data (self->bytes, NULL),
                       (gssize) g_bytes_get_size (self->bytes), error);
}

char *
sg_compensation_suggest_name (const SgCompensation *self)
{
  g_autofree char *name = g_filename_display_basename (self->source_path);
  const char *dot = strrchr (name, '.');
  int stem_length = dot != NULL ? (int) (dot - name) : (int) strlen (name);

  return g_strdup_printf ("%.*s-compensated%s", stem_length, name,
                          self->format == SG_PROGRAM_AP238 ? ".stpnc" : name + stem_length);
}
