/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/settings/sg-preferences.h"

#include <glib/gi18n.h>

#include "base/sg-text.h"
#include "history/sg-history-settings.h"
#include "widgets/sg-file-chooser.h"
#include "widgets/sg-job.h"
#include "widgets/sg-notice.h"

#define MAX_RETENTION_DAYS 36500

struct _SgPreferences
{
  AdwPreferencesWindow parent_instance;

  AdwComboRow *unit_row;
  AdwComboRow *style_row;
  GtkAdjustment *caution_adjustment;
  GtkWidget *notify_switch;
  GtkEditable *location_row;
  GtkEditable *retention_row;
  SgNotice *history_notice;

  SgSession *session;
};

G_DEFINE_FINAL_TYPE (SgPreferences, sg_preferences, ADW_TYPE_PREFERENCES_WINDOW)

/* One trip to a history, which may be a slow server. */
typedef struct
{
  char *location;
  char *setting; /* to save once the history has opened; nullable */
  gboolean sets_retention;
  guint retention_days;
} Visit;

static void
visit_free (gpointer data)
{
  Visit *visit = data;

  g_free (visit->location);
  g_free (visit->setting);
  g_free (visit);
}

static gpointer
visit_history (gpointer input, SgProgress *progress, GError **error)
{
  Visit *visit = input;
  g_autoptr (SgHistory) history = sg_history_open (visit->location, SG_HISTORY_READ_WRITE, error);

  if (history != NULL
      && (!visit->sets_retention
          || sg_history_set_retention (history, visit->retention_days, error)))
    sg_history_get_retention (history, &visit->retention_days, error);
  return NULL;
}

static void
history_visited (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  SgPreferences *self = owner;
  const Visit *visit = input;
  g_autofree char *name = sg_history_location_describe (visit->location);
  g_autofree char *in_use = g_strdup_printf (_ ("Recording into %s"), name);
  g_autofree char *days = g_strdup_printf ("%u", visit->retention_days);

  if (error != NULL)
    {
      sg_notice_set (self->history_notice, SG_NOTICE_FAULT, error->message);
      return;
    }

  if (visit->setting != NULL)
    g_settings_set_string (sg_session_get_settings (self->session), "history-location",
                           visit->setting);
  gtk_editable_set_text (self->retention_row, days);
  sg_notice_set (self->history_notice, SG_NOTICE_INFORMATION, in_use);
}

static void
start_visit (SgPreferences *self, Visit visit)
{
  static const SgJob job = {
    .run = visit_history, .done = history_visited, .free_input = visit_free, .supersedes = TRUE
  };

  if (visit.location == NULL)
    visit.location = g_strdup (sg_session_get_plant_location (self->session));
  sg_notice_set (self->history_notice, SG_NOTICE_INFORMATION, _ ("Opening the history…"));
  sg_job_start (&job, self, g_memdup2 (&visit, sizeof visit));
}

static void
location_applied_cb (SgPreferences *self)
{
  g_autofree char *text = sg_text_strip (g_strdup (gtk_editable_get_text (self->location_row)));

  if (*text == '\0')
    start_visit (
        self, (Visit){ .location = sg_history_location_get_default (), .setting = g_strdup ("") });
  else if (!sg_history_location_is_server (text) && !g_path_is_absolute (text))
    sg_notice_set (
        self->history_notice, SG_NOTICE_FAULT,
        _ ("Give a file’s whole path, or an address such as postgresql://user@server/database."));
  else if (sg_history_location_has_password (text))
    sg_notice_set (
        self->history_notice, SG_NOTICE_FAULT,
        _ ("This address is malformed or holds a password, and was not saved. Passwords belong in ~/.pgpass."));
  else
    start_visit (self, (Visit){ .location = g_strdup (text), .setting = g_strdup (text) });
}

static void
file_chosen (gpointer owner, GFile *file)
{
  g_autofree char *name = g_file_get_parse_name (file);

  gtk_editable_set_text (SG_PREFERENCES (owner)->location_row, name);
  location_applied_cb (owner);
}

static void
choose_file_cb (SgPreferences *self)
{
  sg_file_chooser_open (self, _ ("Choose a History File"), file_chosen);
}

static void
retention_applied_cb (SgPreferences *self)
{
  guint64 days;

  if (g_ascii_string_to_unsigned (gtk_editable_get_text (self->retention_row), 10, 0,
                                  MAX_RETENTION_DAYS, &days, NULL))
    start_visit (self, (Visit){ .sets_retention = TRUE, .retention_days = (guint) days });
  else
    sg_notice_set (self->history_notice, SG_NOTICE_FAULT,
                   _ ("Give a whole number of days, or 0 to keep every sample."));
}

static void
choice_changed_cb (AdwComboRow *row, GParamSpec *pspec, GSettings *settings)
{
  g_settings_set_enum (settings, gtk_widget_get_name (GTK_WIDGET (row)),
                       (int) adw_combo_row_get_selected (row));
}

/* The row lists its choices in the order of the key's values. */
static void
bind_choice (GSettings *settings, const char *key, AdwComboRow *row)
{
  gtk_widget_set_name (GTK_WIDGET (row), key);
  adw_combo_row_set_selected (row, (guint) g_settings_get_enum (settings, key));
  g_signal_connect_object (row, "notify::selected", G_CALLBACK (choice_changed_cb), settings,
                           G_CONNECT_DEFAULT);
}

static void
sg_preferences_finalize (GObject *object)
{
  g_object_unref (SG_PREFERENCES (object)->session);

  G_OBJECT_CLASS (sg_preferences_parent_class)->finalize (object);
}

static void
sg_preferences_class_init (SgPreferencesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_preferences_finalize;

  g_type_ensure (SG_TYPE_NOTICE);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/settings/sg-preferences.ui");
  gtk_widget_class_bind_template_child (widget_class, SgPreferences, caution_adjustment);
  gtk_widget_class_bind_template_child (widget_class, SgPreferences, history_notice);
  gtk_widget_class_bind_template_child (widget_class, SgPreferences, location_row);
  gtk_widget_class_bind_template_child (widget_class, SgPreferences, notify_switch);
  gtk_widget_class_bind_template_child (widget_class, SgPreferences, retention_row);
  gtk_widget_class_bind_template_child (widget_class, SgPreferences, style_row);
  gtk_widget_class_bind_template_child (widget_class, SgPreferences, unit_row);
  gtk_widget_class_bind_template_callback (widget_class, choose_file_cb);
  gtk_widget_class_bind_template_callback (widget_class, location_applied_cb);
  gtk_widget_class_bind_template_callback (widget_class, retention_applied_cb);
}

static void
sg_preferences_init (SgPreferences *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
sg_preferences_new (SgSession *session)
{
  SgPreferences *self = g_object_new (SG_TYPE_PREFERENCES, NULL);
  GSettings *settings = sg_session_get_settings (session);
  g_autofree char *location = g_settings_get_string (settings, "history-location");

  self->session = g_object_ref (session);
  bind_choice (settings, "length-unit", self->unit_row);
  bind_choice (settings, "style", self->style_row);
  g_settings_bind (settings, "caution-percent", self->caution_adjustment, "value",
                   G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "notify-on-fail", self->notify_switch, "active",
                   G_SETTINGS_BIND_DEFAULT);

  gtk_editable_set_text (self->location_row, location);
  start_visit (self, (Visit){ 0 });
  return GTK_WIDGET (self);
}
