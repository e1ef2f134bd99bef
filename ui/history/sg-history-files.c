/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-history-files.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "history/sg-history-batch.h"
#include "quality/sg-column-map.h"
#include "report/sg-shift-report.h"
#include "ui/history/sg-import-dialog.h"
#include "widgets/sg-job.h"

#define MOST_SHOWN_WARNINGS 3

/* Each kind of job uses the fields that it needs. */
typedef struct
{
  SgHistoryModel *model;
  char *location;
  char *path;
  char *name;

  double warning_fraction;
  SgInspection *inspection;
  SgHistoryAdded added;

  SgHistoryFilter *filter;
  SgLengthUnit display_unit;
} Transfer;

static Transfer *
transfer_new (SgHistoryModel *model, const char *path)
{
  SgSession *session = sg_history_model_get_session (model);
  Transfer *transfer = g_new0 (Transfer, 1);

  transfer->model = g_object_ref (model);
  transfer->location = g_strdup (sg_session_get_history_location (session));
  transfer->path = g_strdup (path);
  transfer->name = g_filename_display_basename (path);
  transfer->warning_fraction = sg_session_get_warning_fraction (session);
  transfer->filter = sg_history_filter_copy (sg_history_model_get_filter (model));
  transfer->display_unit = sg_session_get_length_unit (session);

  return transfer;
}

static void
transfer_free (gpointer data)
{
  Transfer *transfer = data;

  g_object_unref (transfer->model);
  g_free (transfer->location);
  g_free (transfer->path);
  g_free (transfer->name);
  g_clear_pointer (&transfer->inspection, sg_inspection_free);
  sg_history_filter_free (transfer->filter);
  g_free (transfer);
}

static void
start (const SgJob *job, gpointer owner, Transfer *transfer, const char *title)
{
  sg_history_model_announce_job (transfer->model, title, sg_job_start (job, owner, transfer));
}

/* Returns NULL, having said why, for a file that is not on this computer. */
static const char *
get_local_path (SgHistoryModel *model, GFile *file)
{
  g_autofree char *name = g_file_get_parse_name (file);
  g_autoptr (GError) error = NULL;

  if (g_file_peek_path (file) == NULL)
    {
      sg_set_error_at (&error, SG_ERROR_UNSUPPORTED, name, 0,
                       _ ("Only local files and mounted folders can be used"));
      sg_session_show_error (sg_history_model_get_session (model), error);
    }

  return g_file_peek_path (file);
}

static gpointer
store (gpointer input, SgProgress *progress, GError **error)
{
  Transfer *transfer = input;
  g_autoptr (SgHistory) history =
      sg_history_open (transfer->location, SG_HISTORY_READ_WRITE, error);

  if (history != NULL && sg_progress_update (progress, 0.1, error))
    sg_history_import (history, transfer->inspection, &transfer->added, error);

  return NULL;
}

static void
show_times_of (SgHistoryModel *model, GPtrArray *results)
{
  SgHistoryFilter filter = { .from = G_MAXINT64 };

  for (guint i = 0; i < results->len; i++)
    {
      gint64 minute =
          ((const SgResult *) results->pdata[i])->time / G_TIME_SPAN_MINUTE * G_TIME_SPAN_MINUTE;

      filter.from = MIN (filter.from, minute);
      filter.to = MAX (filter.to, minute + G_TIME_SPAN_MINUTE);
    }

  if (results->len > 0)
    sg_history_model_set_filter (model, &filter);
}

static void
stored (gpointer model, gpointer input, gpointer *output, const GError *error)
{
  const Transfer *transfer = input;
  SgSession *session = sg_history_model_get_session (model);
  GPtrArray *warnings = transfer->inspection->warnings;
  guint n_added = (guint) transfer->added.results;
  guint n_known = transfer->inspection->results->len - n_added;
  g_autofree char *message = NULL;

  if (error != NULL)
    {
      sg_session_show_error (session, error);
      return;
    }

  if (n_known == 0)
    message = g_strdup_printf (ngettext ("%s: %u result added", "%s: %u results added", n_added),
                               transfer->name, n_added);
  else
    message = g_strdup_printf (ngettext ("%s: %u result added, %u already there",
                                         "%s: %u results added, %u already there", n_added),
                               transfer->name, n_added, n_known);
  sg_session_show_message (session, message);
  for (guint i = 0; i < MIN (warnings->len, MOST_SHOWN_WARNINGS); i++)
    sg_session_show_message (session, warnings->pdata[i]);

  show_times_of (model, transfer->inspection->results);
}

static const SgJob store_job = { store, stored, transfer_free };

void
sg_history_files_store (SgHistoryModel *model, const char *path, SgInspection *inspection)
{
  Transfer *transfer = transfer_new (model, path);

  transfer->inspection = inspection;
  start (&store_job, model, transfer, _ ("Adding to the history"));
}

/* Returns the columns of a table. Any other file says all about itself, and is read at once. */
static gpointer
read_file (gpointer input, SgProgress *progress, GError **error)
{
  Transfer *transfer = input;
  SgColumnMap *columns = sg_column_map_new_for_file (transfer->path, NULL);

  if (columns == NULL)
    transfer->inspection = sg_inspection_read_file (
        transfer->path, &(SgInspectionOptions){ .warning_fraction = transfer->warning_fraction },
        error);

  return columns;
}

static void
file_read (gpointer parent, gpointer input, gpointer *output, const GError *error)
{
  Transfer *transfer = input;

  if (error != NULL)
    sg_session_show_error (sg_history_model_get_session (transfer->model), error);
  else if (*output != NULL)
    sg_import_dialog_present (parent, transfer->model, transfer->path, g_steal_pointer (output));
  else
    sg_history_files_store (transfer->model, transfer->path,
                            g_steal_pointer (&transfer->inspection));
}

static const SgJob read_job = { read_file, file_read, transfer_free,
                                (GDestroyNotify) sg_column_map_free };

void
sg_history_files_open (SgHistoryModel *model, GtkWidget *parent, GFile *file)
{
  const char *path = get_local_path (model, file);

  if (path != NULL)
    start (&read_job, parent, transfer_new (model, path), _ ("Reading the file"));
}

static gpointer export(gpointer input, SgProgress *progress, GError **error)
{
  const Transfer *transfer = input;
  g_autoptr (SgHistory) history = sg_history_open (transfer->location, SG_HISTORY_READ_ONLY, error);
  SgReviewOptions options = { sg_analysis_options_default (), transfer->display_unit,
                              SG_REPORT_MOST_RESULTS };

  if (history != NULL)
    sg_shift_report_save (history, transfer->filter, &options, transfer->path, progress, NULL,
                          error);

  return NULL;
}

static void
exported (gpointer model, gpointer input, gpointer *output, const GError *error)
{
  g_autofree char *message = g_strdup_printf (_ ("Saved %s"), ((const Transfer *) input)->name);

  if (error != NULL)
    sg_session_show_error (sg_history_model_get_session (model), error);
  else
    sg_session_show_message (sg_history_model_get_session (model), message);
}

static const SgJob export_job = { export, exported, transfer_free };

void
sg_history_files_export (SgHistoryModel *model, GFile *file)
{
  const char *path = get_local_path (model, file);

  if (path != NULL)
    start (&export_job, model, transfer_new (model, path), _ ("Writing the report"));
}
