/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "config.h"

#include "ui/sg-session.h"

#include "base/sg-text.h"
#include "history/sg-history-location.h"

#define SETTINGS_VERSION 1

struct _SgSession
{
  GObject parent_instance;

  GSettings *settings;
  SgShop *shop;
  char *plant_location;
  char *demo_location;
  char *program_path;
  SgReadOptions *read_options;
};

G_DEFINE_FINAL_TYPE (SgSession, sg_session, G_TYPE_OBJECT)

enum
{
  HISTORY_CHANGED,
  DISPLAY_CHANGED,
  PROGRAM_CHANGED,
  MESSAGE,
  PAGE_REQUESTED,
  OPEN_REQUESTED,
  COMPENSATE_REQUESTED,
  EXPLAIN_REQUESTED,
  N_SIGNALS,
};

static guint signals[N_SIGNALS];

static void
use_plant_location (SgSession *self, const char *location)
{
  g_free (self->plant_location);
  self->plant_location =
      sg_text_is_empty (location) ? sg_history_location_get_default () : g_strdup (location);
}

static void
location_setting_changed_cb (SgSession *self)
{
  g_autofree char *location = g_settings_get_string (self->settings, "history-location");

  use_plant_location (self, location);
  g_signal_emit (self, signals[HISTORY_CHANGED], 0);
}

static void
display_setting_changed_cb (SgSession *self)
{
  sg_shop_set_warning_fraction (self->shop, sg_session_get_warning_fraction (self));
  g_signal_emit (self, signals[DISPLAY_CHANGED], 0);
}

static void
sg_session_finalize (GObject *object)
{
  SgSession *self = SG_SESSION (object);

  g_object_unref (self->shop);
  g_object_unref (self->settings);
  g_free (self->plant_location);
  g_free (self->demo_location);
  g_free (self->program_path);
  g_clear_pointer (&self->read_options, sg_read_options_free);

  G_OBJECT_CLASS (sg_session_parent_class)->finalize (object);
}

static guint
add_signal (const char *name, GType return_type, guint n_parameters, GType first, GType second)
{
  return g_signal_new (name, SG_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, return_type,
                       n_parameters, first, second);
}

static void
sg_session_class_init (SgSessionClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = sg_session_finalize;

  signals[HISTORY_CHANGED] = add_signal ("history-changed", G_TYPE_NONE, 0, 0, 0);
  signals[DISPLAY_CHANGED] = add_signal ("display-changed", G_TYPE_NONE, 0, 0, 0);
  signals[PROGRAM_CHANGED] = add_signal ("program-changed", G_TYPE_NONE, 0, 0, 0);
  signals[MESSAGE] = add_signal ("message", G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_BOOLEAN);
  signals[PAGE_REQUESTED] = add_signal ("page-requested", G_TYPE_POINTER, 1, G_TYPE_INT, 0);
  signals[OPEN_REQUESTED] = add_signal ("open-requested", G_TYPE_NONE, 1, G_TYPE_FILE, 0);
  signals[COMPENSATE_REQUESTED] =
      add_signal ("compensate-requested", G_TYPE_NONE, 1, G_TYPE_PTR_ARRAY, 0);
  signals[EXPLAIN_REQUESTED] = add_signal ("explain-requested", G_TYPE_NONE, 1, SG_TYPE_RESULT, 0);
}

/* Looks beside the program first, so that it runs from the build directory and from any prefix. */
static GSettings *
create_settings (void)
{
  static const char *const places[] = { "../share/glib-2.0/schemas", "../data" };
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname (program != NULL ? program : "/");

  for (guint i = 0; i < G_N_ELEMENTS (places); i++)
    {
      g_autofree char *place = g_build_filename (folder, places[i], NULL);
      g_autoptr (GSettingsSchemaSource) source =
          g_settings_schema_source_new_from_directory (place, NULL, FALSE, NULL);
      g_autoptr (GSettingsSchema) schema =
          source != NULL ? g_settings_schema_source_lookup (source, SG_APP_ID, FALSE) : NULL;

      if (schema != NULL)
        return g_settings_new_full (schema, NULL, NULL);
    }
  return g_settings_new (SG_APP_ID);
}

static void
sg_session_init (SgSession *self)
{
  self->settings = create_settings ();
  self->shop = sg_shop_new ();

  g_signal_connect_object (self->settings, "changed::history-location",
                           G_CALLBACK (location_setting_changed_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->settings, "changed::length-unit",
                           G_CALLBACK (display_setting_changed_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->settings, "changed::caution-percent",
                           G_CALLBACK (display_setting_changed_cb), self, G_CONNECT_SWAPPED);

  if (g_settings_get_uint (self->settings, "format-version") < SETTINGS_VERSION)
    g_settings_set_uint (self->settings, "format-version", SETTINGS_VERSION);
  location_setting_changed_cb (self);
  display_setting_changed_cb (self);
}

SgSession *
sg_session_new (const char *history_location)
{
  SgSession *self = g_object_new (SG_TYPE_SESSION, NULL);

  if (history_location != NULL)
    use_plant_location (self, history_location);
  return self;
}

GSettings *
sg_session_get_settings (SgSession *self)
{
  g_return_val_if_fail (SG_IS_SESSION (self), NULL);

  return self->settings;
}

SgShop *
sg_session_get_shop (SgSession *self)
{
  g_return_val_if_fail (SG_IS_SESSION (self), NULL);

  return self->shop;
}

const char *
sg_session_get_history_location (SgSession *self)
{
  g_return_val_if_fail (SG_IS_SESSION (self), NULL);

  return self->demo_location != NULL ? self->demo_location : self->plant_location;
}

const char *
sg_session_get_plant_location (SgSession *self)
{
  g_return_val_if_fail (SG_IS_SESSION (self), NULL);

  return self->plant_location;
}

void
sg_session_set_demo_location (SgSession *self, const char *location)
{
  g_return_if_fail (SG_IS_SESSION (self));

  sg_text_set (&self->demo_location, location);
  g_signal_emit (self, signals[HISTORY_CHANGED], 0);
}

gboolean
sg_session_is_demo (SgSession *self)
{
  g_return_val_if_fail (SG_IS_SESSION (self), FALSE);

  return self->demo_location != NULL;
}

SgLengthUnit
sg_session_get_length_unit (SgSession *self)
{
  g_return_val_if_fail (SG_IS_SESSION (self), SG_LENGTH_UNIT_AS_MEASURED);

  return (SgLengthUnit) g_settings_get_enum (self->settings, "length-unit");
}

double
sg_session_get_warning_fraction (SgSession *self)
{
  g_return_val_if_fail (SG_IS_SESSION (self), 1);

  return g_settings_get_double (self->settings, "caution-percent") / 100;
}

void
sg_session_set_program (SgSession *self, const char *path, const SgReadOptions *read_options)
{
  g_return_if_fail (SG_IS_SESSION (self));
  g_return_if_fail (path != NULL && read_options != NULL);

  sg_text_set (&self->program_path, path);
  g_clear_pointer (&self->read_options, sg_read_options_free);
  self->read_options = sg_read_options_copy (read_options);
  g_signal_emit (self, signals[PROGRAM_CHANGED], 0);
}

const char *
sg_session_get_program_path (SgSession *self)
{
  g_return_val_if_fail (SG_IS_SESSION (self), NULL);

  return self->program_path;
}

const SgReadOptions *
sg_session_get_read_options (SgSession *self)
{
  g_return_val_if_fail (SG_IS_SESSION (self), NULL);

  return self->read_options;
}

void
sg_session_show_message (SgSession *self, const char *message)
{
  g_return_if_fail (SG_IS_SESSION (self));

  g_signal_emit (self, signals[MESSAGE], 0, message, FALSE);
}

void
sg_session_show_error (SgSession *self, const GError *error)
{
  g_return_if_fail (SG_IS_SESSION (self));

  g_signal_emit (self, signals[MESSAGE], 0, error->message, TRUE);
}

GtkWidget *
sg_session_show_page (SgSession *self, SgPageId page)
{
  gpointer widget = NULL;

  g_return_val_if_fail (SG_IS_SESSION (self), NULL);

  g_signal_emit (self, signals[PAGE_REQUESTED], 0, page, &widget);
  return widget;
}

void
sg_session_open_file (SgSession *self, GFile *file)
{
  g_return_if_fail (SG_IS_SESSION (self));

  g_signal_emit (self, signals[OPEN_REQUESTED], 0, file);
}

void
sg_session_compensate (SgSession *self, GPtrArray *results)
{
  g_return_if_fail (SG_IS_SESSION (self));

  g_signal_emit (self, signals[COMPENSATE_REQUESTED], 0, results);
}

void
sg_session_explain (SgSession *self, SgResult *result)
{
  g_return_if_fail (SG_IS_SESSION (self));

  g_signal_emit (self, signals[EXPLAIN_REQUESTED], 0, result);
}
