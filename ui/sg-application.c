/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "config.h"

#include "ui/sg-application.h"

#include <glib-unix.h>
#include <glib/gi18n.h>

#include "quality/sg-verdict.h"
#include "ui/settings/sg-agents.h"
#include "ui/sg-demo-runner.h"
#include "ui/sg-shift-clock.h"
#include "ui/sg-window.h"
#include "widgets/sg-job.h"

#define EXIT_USAGE 2

struct _SgApplication
{
  AdwApplication parent_instance;

  char *history_location;
  SgSession *session;
  SgDemoRunner *demo;
  SgShiftClock *shift_clock;
  SgWindow *window; /* weak */
};

G_DEFINE_FINAL_TYPE (SgApplication, sg_application, ADW_TYPE_APPLICATION)

static const GOptionEntry option_entries[] = {
  { "demo", 0, 0, G_OPTION_ARG_NONE, NULL, N_ ("Run the demo shop"), NULL },
  { "db", 0, 0, G_OPTION_ARG_FILENAME, NULL, N_ ("Use this history file or postgresql:// URI"),
    "DB" },
  { "kiosk", 0, 0, G_OPTION_ARG_STRING, NULL, N_ ("Show one machine full screen"), N_ ("DEVICE") },
  { "page", 0, 0, G_OPTION_ARG_STRING, NULL, N_ ("Open this page"),
    "shop|machine|history|compare|compensate" },
  { "version", 0, 0, G_OPTION_ARG_NONE, NULL, N_ ("Print the version"), NULL },
  G_OPTION_ENTRY_NULL,
};

static void
part_failed_cb (SgApplication *self, SgShopDevice *device, SgResult *result)
{
  const char *name = sg_shop_device_get_status (device)->name;
  g_autofree char *title = g_strdup_printf (_ ("A part failed on %s"), name);
  g_autofree char *body = sg_result_explain (result);
  g_autoptr (GNotification) notification = g_notification_new (title);

  if (!g_settings_get_boolean (sg_session_get_settings (self->session), "notify-on-fail"))
    return;

  g_notification_set_body (notification, body);
  g_notification_set_priority (notification, G_NOTIFICATION_PRIORITY_HIGH);
  g_notification_set_default_action_and_target (notification, "app.show-machine", "s", name);

  /* One for each machine: the next failure replaces the last. */
  if (g_application_get_dbus_connection (G_APPLICATION (self)) != NULL)
    g_application_send_notification (G_APPLICATION (self), name, notification);
}

static void
style_changed_cb (SgApplication *self)
{
  static const AdwColorScheme schemes[] = { ADW_COLOR_SCHEME_DEFAULT, ADW_COLOR_SCHEME_FORCE_LIGHT,
                                            ADW_COLOR_SCHEME_FORCE_DARK };

  adw_style_manager_set_color_scheme (
      adw_application_get_style_manager (ADW_APPLICATION (self)),
      schemes[g_settings_get_enum (sg_session_get_settings (self->session), "style")]);
}

static void
start_demo_cb (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  sg_demo_runner_start (SG_APPLICATION (user_data)->demo);
}

static void
stop_demo_cb (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  sg_demo_runner_stop (SG_APPLICATION (user_data)->demo);
}

static void
show_machine_cb (GSimpleAction *action, GVariant *name, gpointer user_data)
{
  g_application_activate (user_data);
  sg_window_show_machine (SG_APPLICATION (user_data)->window, g_variant_get_string (name, NULL));
}

static void
about_cb (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  adw_show_about_window (
      gtk_application_get_active_window (user_data), "application-icon", SG_APP_ID,
      "application-name", _ ("Shopgauge"), "comments", _ ("See bad parts as they are measured"),
      "developer-name", _ ("The Shopgauge developers"), "license-type", GTK_LICENSE_GPL_3_0,
      "translator-credits", _ ("translator-credits"), "version", SG_VERSION, NULL);
}

static gboolean
close_window (gpointer user_data)
{
  SgApplication *self = user_data;

  if (self->window != NULL)
    gtk_window_close (GTK_WINDOW (self->window));
  g_application_quit (G_APPLICATION (self));
  return G_SOURCE_CONTINUE;
}

static void
quit_cb (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  close_window (user_data);
}

static void
add_actions (SgApplication *self)
{
  static const GActionEntry actions[] = {
    { "about", about_cb },
    { "quit", quit_cb },
    { "show-machine", show_machine_cb, "s" },
    { "start-demo", start_demo_cb },
    { "stop-demo", stop_demo_cb },
  };
  static const char *const shortcuts[][3] = {
    { "app.quit", "<Control>q" },         { "window.close", "<Control>w" },
    { "win.add-agent", "<Control>n" },    { "win.fullscreen", "F11" },
    { "win.open", "<Control>o" },         { "win.preferences", "<Control>comma" },
    { "win.page::shop", "<Alt>1" },       { "win.page::machine", "<Alt>2" },
    { "win.page::history", "<Alt>3" },    { "win.page::compare", "<Alt>4" },
    { "win.page::compensate", "<Alt>5" },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  for (guint i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    gtk_application_set_accels_for_action (GTK_APPLICATION (self), shortcuts[i][0],
                                           &shortcuts[i][1]);
}

static void
sg_application_startup (GApplication *application)
{
  SgApplication *self = SG_APPLICATION (application);
  GSettings *settings;

  G_APPLICATION_CLASS (sg_application_parent_class)->startup (application);

  self->session = sg_session_new (self->history_location);
  self->demo = sg_demo_runner_new (self->session);
  self->shift_clock = sg_shift_clock_new (self->session);
  settings = sg_session_get_settings (self->session);

  gtk_window_set_default_icon_name (SG_APP_ID);
  add_actions (self);
  g_signal_connect_object (sg_session_get_shop (self->session), "failed",
                           G_CALLBACK (part_failed_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (settings, "changed::history-location",
                           G_CALLBACK (sg_agents_connect_saved), self->session, G_CONNECT_SWAPPED);
  g_signal_connect_object (settings, "changed::style", G_CALLBACK (style_changed_cb), self,
                           G_CONNECT_SWAPPED);
  style_changed_cb (self);

  /* Logging out must not cut the recording short. */
  g_unix_signal_add (SIGINT, close_window, self);
  g_unix_signal_add (SIGTERM, close_window, self);
}

static void
sg_application_shutdown (GApplication *application)
{
  SgApplication *self = SG_APPLICATION (application);

  g_clear_object (&self->shift_clock);
  sg_shop_stop (sg_session_get_shop (self->session));
  sg_job_finish_all ();
  g_clear_object (&self->demo);
  g_clear_object (&self->session);
  g_settings_sync ();

  G_APPLICATION_CLASS (sg_application_parent_class)->shutdown (application);
}

static void
sg_application_activate (GApplication *application)
{
  SgApplication *self = SG_APPLICATION (application);

  if (self->window == NULL)
    {
      g_set_weak_pointer (&self->window, sg_window_new (GTK_APPLICATION (self), self->session));
      sg_agents_connect_saved (self->session);
    }
  gtk_window_present (GTK_WINDOW (self->window));
}

/* "host:5000" is an agent too, unless there is such a file. */
static gboolean
is_agent_address (const char *argument, GFile *as_file)
{
  if (g_regex_match_simple ("^https?://", argument, G_REGEX_CASELESS, G_REGEX_MATCH_DEFAULT))
    return TRUE;
  return g_regex_match_simple ("^[^/]+:[0-9]+(/|$)", argument, G_REGEX_DEFAULT,
                               G_REGEX_MATCH_DEFAULT)
         && !g_file_query_exists (as_file, NULL);
}

static void
open_argument (SgApplication *self, GApplicationCommandLine *command_line, const char *argument)
{
  g_autoptr (GFile) file = g_application_command_line_create_file_for_arg (command_line, argument);
  g_autoptr (GError) error = NULL;

  if (!is_agent_address (argument, file))
    sg_session_open_file (self->session, file);
  else if (!sg_agents_add_address (self->session, argument, &error))
    sg_session_show_error (self->session, error);
}

static int
sg_application_command_line (GApplication *application, GApplicationCommandLine *command_line)
{
  SgApplication *self = SG_APPLICATION (application);
  GVariantDict *options = g_application_command_line_get_options_dict (command_line);
  g_auto (GStrv) arguments = g_application_command_line_get_arguments (command_line, NULL);
  const char *value;

  g_application_activate (application);

  if (g_variant_dict_contains (options, "demo"))
    sg_demo_runner_start (self->demo);
  if (g_variant_dict_lookup (options, "page", "&s", &value))
    gtk_widget_activate_action (GTK_WIDGET (self->window), "win.page", "s", value);
  if (g_variant_dict_lookup (options, "kiosk", "&s", &value))
    sg_window_enter_kiosk (self->window, value);

  for (guint i = 1; arguments[i] != NULL; i++)
    if (!g_str_equal (arguments[i], "--"))
      open_argument (self, command_line, arguments[i]);
  return EXIT_SUCCESS;
}

static int
sg_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  SgApplication *self = SG_APPLICATION (application);
  const char *page;

  if (g_variant_dict_contains (options, "version"))
    {
      g_print ("shopgauge %s\n", SG_VERSION);
      return EXIT_SUCCESS;
    }
  if (g_variant_dict_lookup (options, "page", "&s", &page) && !sg_window_has_page (page))
    {
      g_printerr (_ ("There is no page “%s”.\n"), page);
      return EXIT_USAGE;
    }

  /* Another history, or a machine on another screen, needs a window of its own. */
  if (g_variant_dict_lookup (options, "db", "^ay", &self->history_location)
      || g_variant_dict_contains (options, "kiosk"))
    g_application_set_flags (application,
                             g_application_get_flags (application) | G_APPLICATION_NON_UNIQUE);
  return -1;
}

static void
sg_application_finalize (GObject *object)
{
  SgApplication *self = SG_APPLICATION (object);

  g_clear_weak_pointer (&self->window);
  g_free (self->history_location);

  G_OBJECT_CLASS (sg_application_parent_class)->finalize (object);
}

static void
sg_application_class_init (SgApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_application_finalize;
  application_class->activate = sg_application_activate;
  application_class->command_line = sg_application_command_line;
  application_class->handle_local_options = sg_application_handle_local_options;
  application_class->shutdown = sg_application_shutdown;
  application_class->startup = sg_application_startup;
}

static void
sg_application_init (SgApplication *self)
{
  g_set_application_name (_ ("Shopgauge"));
  g_application_set_option_context_parameter_string (G_APPLICATION (self), _ ("[URL|FILE]…"));
  g_application_add_main_option_entries (G_APPLICATION (self), option_entries);
}

SgApplication *
sg_application_new (void)
{
  return g_object_new (SG_TYPE_APPLICATION, "application-id", SG_APP_ID, "flags",
                       G_APPLICATION_HANDLES_COMMAND_LINE, NULL);
}
