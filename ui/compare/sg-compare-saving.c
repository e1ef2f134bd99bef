/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compare/sg-compare-saving.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-file.h"
#include "program/gcode/sg-gcode-post.h"
#include "report/comparison/sg-comparison-report.h"
#include "simulation/sg-feed-test.h"

#define TRACE_RATE_HZ 10

typedef struct
{
  char *what;
  char *path;
  SgStudy *study;
  SgMachine machine;
  SgVerification *verification;
  SgLengthUnit unit;
  GPtrArray *warnings;
} Request;

static void
request_free (gpointer data)
{
  Request *request = data;

  g_free (request->what);
  g_free (request->path);
  sg_study_free (request->study);
  g_clear_pointer (&request->verification, sg_verification_unref);
  g_ptr_array_unref (request->warnings);
  g_free (request);
}

char *
sg_compare_saving_suggest_name (SgCompareModel *model, const char *what)
{
  g_autofree char *stem =
      g_filename_display_basename (sg_compare_model_get_study (model)->program_path);
  char *dot = strrchr (stem, '.');
  SgControl control;

  if (dot != NULL && dot > stem)
    *dot = '\0';

  if (g_str_equal (what, "machine"))
    return g_strdup ("shop.machine");
  if (g_str_equal (what, "feed-test"))
    return g_strdup ("feed-test.nc");
  if (!sg_control_from_string (what, &control))
    return g_strdup_printf ("%s.%s", stem, what);

  return g_strdup_printf ("%s-%s.%s", stem, what,
                          control == SG_CONTROL_SIEMENS    ? "mpf"
                          : control == SG_CONTROL_LINUXCNC ? "ngc"
                                                           : "nc");
}

static gboolean
save_program (const Request *request, GError **error)
{
  g_autofree char *text = NULL;
  SgControl control;

  if (sg_control_from_string (request->what, &control))
    text = sg_gcode_post (request->study->plan, control, FALSE, request->warnings, error);
  else
    text = sg_feed_test_generate (&request->machine);

  return text != NULL && sg_file_save (request->path, text, -1, error);
}

static gboolean
save_results (const Request *request, GError **error)
{
  const SgStudy *study = request->study;

  if (g_str_equal (request->what, "stl"))
    return request->verification != NULL
               ? sg_mesh_save_stl (sg_verification_get_mesh (request->verification), request->path,
                                   error)
               : sg_set_error_at (error, SG_ERROR_FAILED, NULL, 0,
                                  _ ("Verify the cut first, to have a part to save."));

  if (study->simulation == NULL)
    return sg_set_error_at (error, SG_ERROR_FAILED, NULL, 0, "%s", study->simulation_problem);
  if (g_str_equal (request->what, "pdf"))
    return sg_comparison_report_save (study->simulation, study->comparison, request->verification,
                                      request->unit, request->path, error);
  if (study->comparison != NULL)
    return sg_comparison_save_csv (study->comparison, request->path, error);

  return sg_simulation_save_trace (study->simulation, request->path, TRACE_RATE_HZ, error);
}

static gpointer
save (gpointer input, SgProgress *progress, GError **error)
{
  const Request *request = input;
  const SgRunSource *source = request->study->source;
  g_autofree char *name = g_filename_display_basename (request->path);

  if (sg_file_is_same (request->path, request->study->program_path)
      || (source != NULL && source->location != NULL
          && sg_file_is_same (request->path, source->location)))
    sg_set_error_at (error, SG_ERROR_FAILED, name, 0,
                     _ ("This file is being compared. Choose another name."));
  else if (g_str_equal (request->what, "machine"))
    sg_machine_save (&request->machine, request->path, error);
  else if (g_strv_contains ((const char *[]){ "pdf", "csv", "stl", NULL }, request->what))
    save_results (request, error);
  else
    save_program (request, error);

  return NULL;
}

/* A post's warnings are about a program that will run on a machine, so they stay until
 * dismissed. */
static void
saved (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  SgSession *session = sg_compare_model_get_session (owner);
  const Request *request = input;
  g_autofree char *name = g_filename_display_basename (request->path);
  g_autoptr (GString) message = g_string_new (NULL);
  g_autoptr (GError) warning = NULL;

  g_string_printf (message, _ ("Saved “%s”."), name);
  for (guint i = 0; i < request->warnings->len; i++)
    g_string_append_printf (message, " %s",
                            (const char *) g_ptr_array_index (request->warnings, i));

  if (error == NULL && request->warnings->len > 0)
    error = warning = g_error_new_literal (SG_ERROR, SG_ERROR_FAILED, message->str);

  if (error != NULL)
    sg_session_show_error (session, error);
  else
    sg_session_show_message (session, message->str);
}

static const SgJob save_job = { .run = save, .done = saved, .free_input = request_free };

void
sg_compare_saving_start (SgCompareModel *model, const char *what, const char *path)
{
  g_autoptr (SgStudy) wanted = sg_compare_model_edit (model);
  SgVerification *verification = sg_compare_model_get_verification (model);
  Request *request = g_new0 (Request, 1);

  request->what = g_strdup (what);
  request->path = g_strdup (path);
  request->study = sg_study_copy (sg_compare_model_get_study (model));
  request->verification = verification != NULL ? sg_verification_ref (verification) : NULL;
  request->unit = sg_compare_model_get_unit (model);
  request->warnings = g_ptr_array_new_with_free_func (g_free);

  /* A profile that has just been fitted may not be on show yet. */
  request->machine = sg_study_get_machine (wanted->plan != NULL ? wanted : request->study);
  sg_compare_model_start_job (model, _ ("Saving"), &save_job, model, request);
}
