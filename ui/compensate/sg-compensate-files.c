/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compensate/sg-compensate-files.h"

#include "base/sg-file.h"
#include "compensation/sg-axis-errors-file.h"
#include "program/sg-program.h"
#include "quality/sg-inspection.h"

/* Takes the programs and the files of axis errors out of the paths. */
static gboolean
sort_files (SgCompensateLoad *self, GError **error)
{
  for (guint i = self->paths->len; i-- > 0;)
    {
      const char *path = self->paths->pdata[i];
      g_autoptr (GBytes) bytes = sg_program_load (path, error);
      g_autofree char *text = bytes != NULL ? sg_text_decode (bytes, path, NULL, NULL) : NULL;

      if (bytes == NULL)
        return FALSE;

      if (text != NULL && sg_axis_errors_sniff (text))
        {
          self->has_errors = sg_axis_errors_load (&self->errors, path, error);
          if (!self->has_errors)
            return FALSE;
          g_ptr_array_remove_index (self->paths, i);
        }
      else if (text != NULL && sg_inspection_sniff (bytes) == SG_INSPECTION_UNKNOWN
               && sg_program_sniff (text))
        {
          g_free (self->program_path);
          self->program_path = g_ptr_array_steal_index (self->paths, i);
        }
    }

  return TRUE;
}

SgMeasurements *
sg_compensate_load_run (SgCompensateLoad *self, SgProgress *progress, GError **error)
{
  if (self->results != NULL)
    return sg_measurements_read_selection (self->location, self->results, error);
  if (self->paths == NULL)
    return sg_measurements_read_recent (self->location, self->is_unasked, error);
  if (!sort_files (self, error) || self->paths->len == 0)
    return NULL;

  return sg_measurements_read_files (self->paths, progress, error);
}

void
sg_compensate_load_free (SgCompensateLoad *self)
{
  g_free (self->location);
  g_clear_pointer (&self->paths, g_ptr_array_unref);
  g_clear_pointer (&self->results, g_ptr_array_unref);
  g_free (self->program_path);
  g_free (self);
}

gboolean
sg_compensate_export_run (const SgCompensateExport *self, GError **error)
{
  return sg_file_has_suffix (self->path, ".pdf")
             ? sg_compensation_record_save (&self->record, self->path, error)
             : sg_axis_errors_save (&self->errors, self->path, error);
}

void
sg_compensate_export_free (SgCompensateExport *self)
{
  g_free (self->path);
  g_clear_pointer (&self->fit, sg_position_fit_unref);
  g_clear_pointer (&self->plan, sg_plan_unref);
  g_clear_pointer (&self->compensation, sg_compensation_unref);
  g_clear_pointer (&self->record.sizes, g_ptr_array_unref);
  g_free (self->sides);
  g_free (self);
}
