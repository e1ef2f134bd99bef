/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-history-edits.h"

#include <adwaita.h>
#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-number.h"
#include "base/sg-text.h"
#include "history/sg-history-decisions.h"
#include "history/sg-history-settings.h"
#include "shop/sg-shop.h"
#include "widgets/sg-job.h"

#define MOST_TEXT_CHARACTERS 2000

typedef struct _Edit Edit;
typedef gboolean (*ApplyFunc) (const Edit *edit, SgHistory *history, GError **error);
typedef gboolean (*AcceptFunc) (const char *text);

/* Each kind of edit uses the fields that it needs. */
struct _Edit
{
  ApplyFunc apply;
  SgHistoryModel *model;
  char *location;
  char *subject;    /* a series key, or a device */
  GPtrArray *items; /* results, or shifts */
  SgMarkKind kind;
  SgFrozenLimits limits;
  char *text; /* NULL removes what was there */
  AcceptFunc accepts;
};

static Edit *
edit_new (SgHistoryModel *model, ApplyFunc apply, const char *subject, GPtrArray *items)
{
  Edit *edit = g_rc_box_new0 (Edit);

  edit->apply = apply;
  edit->model = g_object_ref (model);
  edit->location =
      g_strdup (sg_session_get_history_location (sg_history_model_get_session (model)));
  edit->subject = g_strdup (subject);
  edit->items = items != NULL ? g_ptr_array_ref (items) : NULL;

  return edit;
}

static void
edit_clear (gpointer data)
{
  Edit *edit = data;

  g_object_unref (edit->model);
  g_free (edit->location);
  g_free (edit->subject);
  g_clear_pointer (&edit->items, g_ptr_array_unref);
  g_free (edit->text);
}

static void
edit_unref (gpointer edit)
{
  g_rc_box_release_full (edit, edit_clear);
}

static gpointer
store (gpointer input, SgProgress *progress, GError **error)
{
  const Edit *edit = input;
  g_autoptr (SgHistory) history = sg_history_open (edit->location, SG_HISTORY_READ_WRITE, error);

  if (history != NULL)
    edit->apply (edit, history, error);

  return NULL;
}

static void
stored (gpointer model, gpointer input, gpointer *output, const GError *error)
{
  if (error != NULL)
    sg_session_show_error (sg_history_model_get_session (model), error);
  sg_shop_reload_limits (sg_session_get_shop (sg_history_model_get_session (model)));
  sg_history_model_reload (model);
}

static const SgJob store_job = { store, stored, edit_unref };

static void
text_changed_cb (AdwMessageDialog *dialog, GtkEditable *entry)
{
  const Edit *edit = g_object_get_data (G_OBJECT (dialog), "edit");
  g_autofree char *text = sg_text_strip (g_strdup (gtk_editable_get_text (entry)));

  adw_message_dialog_set_response_enabled (dialog, "save",
                                           edit->accepts == NULL || edit->accepts (text));
}

static void
save_cb (AdwMessageDialog *dialog, const char *response, GtkEditable *entry)
{
  Edit *edit = g_object_get_data (G_OBJECT (dialog), "edit");

  edit->text = sg_text_strip (g_strdup (gtk_editable_get_text (entry)));
  if (*edit->text == '\0')
    g_clear_pointer (&edit->text, g_free);
  sg_job_start (&store_job, edit->model, g_rc_box_acquire (edit));
}

/* Takes @edit. */
static void
ask_for_text (Edit *edit,
              GtkWidget *parent,
              const char *heading,
              const char *body,
              const char *text,
              const char *confirmation)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (
      adw_message_dialog_new (GTK_WINDOW (gtk_widget_get_root (parent)), heading, body));
  GtkWidget *entry =
      g_object_new (GTK_TYPE_ENTRY, "text", sg_text_or_empty (text), "activates-default", TRUE,
                    "max-length", MOST_TEXT_CHARACTERS, NULL);

  g_object_set_data_full (G_OBJECT (dialog), "edit", edit, edit_unref);
  gtk_accessible_update_property (GTK_ACCESSIBLE (entry), GTK_ACCESSIBLE_PROPERTY_LABEL, heading,
                                  -1);
  adw_message_dialog_set_extra_child (dialog, entry);
  adw_message_dialog_add_responses (dialog, "cancel", _ ("Cancel"), "save", confirmation, NULL);
  adw_message_dialog_set_response_appearance (dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "save");
  adw_message_dialog_set_close_response (dialog, "cancel");

  g_signal_connect_object (entry, "changed", G_CALLBACK (text_changed_cb), dialog,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (dialog, "response::save", G_CALLBACK (save_cb), entry, 0);
  text_changed_cb (dialog, GTK_EDITABLE (entry));

  gtk_window_present (GTK_WINDOW (dialog));
  gtk_widget_grab_focus (entry);
}

static gboolean
apply_marks (const Edit *edit, SgHistory *history, GError **error)
{
  for (guint i = 0; i < edit->items->len; i++)
    {
      const SgResult *result = edit->items->pdata[i];

      if (edit->text != NULL
              ? !sg_history_set_mark (history, result->key, edit->kind, edit->text, error)
              : !sg_history_remove_mark (history, result->key, edit->kind, error))
        return FALSE;
    }

  return TRUE;
}

void
sg_history_edit_note (SgHistoryModel *model, GtkWidget *parent, GPtrArray *results)
{
  const SgReview *review = sg_history_model_get_snapshot (model)->review;
  g_autofree char *body = g_strdup_printf (
      ngettext ("For %u result. It appears in reports, and replaces an earlier note.",
                "For %u results. It appears in reports, and replaces earlier notes.", results->len),
      results->len);
  Edit *edit = edit_new (model, apply_marks, NULL, results);

  edit->kind = SG_MARK_NOTE;
  ask_for_text (edit, parent, _ ("Note"), body,
                sg_review_get_mark_text (review->notes, results->pdata[0]), _ ("Save"));
}

gboolean
sg_history_all_are_excluded (SgHistoryModel *model, GPtrArray *results)
{
  for (guint i = 0; i < results->len; i++)
    if (sg_review_get_mark_text (sg_history_model_get_snapshot (model)->review->exclusions,
                                 results->pdata[i])
        == NULL)
      return FALSE;

  return results->len > 0;
}

static gboolean
is_reason (const char *text)
{
  return *text != '\0';
}

void
sg_history_edit_exclusion (SgHistoryModel *model, GtkWidget *parent, GPtrArray *results)
{
  g_autofree char *body = g_strdup_printf (
      ngettext (
          "%u value will be left out of limits and capability. It keeps its verdict, and counts in the yield.",
          "%u values will be left out of limits and capability. They keep their verdicts, and count in the yield.",
          results->len),
      results->len);
  Edit *edit = edit_new (model, apply_marks, NULL, results);

  edit->kind = SG_MARK_EXCLUSION;
  edit->accepts = is_reason;
  if (sg_history_all_are_excluded (model, results))
    sg_job_start (&store_job, model, edit);
  else
    ask_for_text (edit, parent, _ ("Reason for Excluding"), body, NULL, _ ("Exclude"));
}

static gboolean
is_cycle_time (const char *text)
{
  double seconds;

  return *text == '\0' || (sg_number_parse_typed (text, &seconds) && seconds > 0);
}

static gboolean
apply_ideal_cycle (const Edit *edit, SgHistory *history, GError **error)
{
  double seconds = NAN;

  if (edit->text != NULL)
    sg_number_parse_typed (edit->text, &seconds);

  return sg_history_set_ideal_cycle (history, edit->subject, NULL, seconds, error);
}

void
sg_history_edit_ideal_cycle (SgHistoryModel *model, GtkWidget *parent, const SgDeviceReview *device)
{
  g_autofree char *body = g_strdup_printf (
      _ ("The seconds that %s needs for one part at best. OEE is worked out from it."),
      device->name);
  Edit *edit = edit_new (model, apply_ideal_cycle, device->name, NULL);
  char seconds[SG_NUMBER_SIZE] = "";

  if (!isnan (device->ideal_cycle))
    sg_number_format_local (seconds, device->ideal_cycle,
                            sg_number_count_decimals (device->ideal_cycle));
  edit->accepts = is_cycle_time;
  ask_for_text (edit, parent, _ ("Ideal Cycle Time"), body, seconds, _ ("Save"));
}

static gboolean
apply_frozen_limits (const Edit *edit, SgHistory *history, GError **error)
{
  return sg_history_freeze_limits (history, edit->subject,
                                   isnan (edit->limits.mean) ? NULL : &edit->limits, error);
}

void
sg_history_edit_frozen_limits (SgHistoryModel *model,
                               const char *series_key,
                               const SgFrozenLimits *limits)
{
  Edit *edit = edit_new (model, apply_frozen_limits, series_key, NULL);

  edit->limits = limits != NULL ? *limits : (SgFrozenLimits){ NAN, NAN };
  sg_job_start (&store_job, model, edit);
}

static gboolean
apply_shifts (const Edit *edit, SgHistory *history, GError **error)
{
  return sg_history_set_shifts (history, edit->items, error);
}

void
sg_history_edit_shifts (SgHistoryModel *model, GPtrArray *shifts)
{
  sg_job_start (&store_job, model, edit_new (model, apply_shifts, NULL, shifts));
}
