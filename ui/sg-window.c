/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/sg-window.h"

#include <glib/gi18n.h>

#include "ui/cause/sg-cause-dialog.h"
#include "ui/compare/sg-compare-page.h"
#include "ui/compensate/sg-compensate-page.h"
#include "ui/history/sg-history-page.h"
#include "ui/machine/sg-machine-page.h"
#include "ui/settings/sg-agent-dialog.h"
#include "ui/settings/sg-preferences.h"
#include "ui/sg-file-route.h"
#include "ui/shop/sg-shop-page.h"
#include "widgets/sg-file-chooser.h"
#include "widgets/sg-job.h"

#define MESSAGE_SECONDS 6

struct _SgWindow
{
  AdwApplicationWindow parent_instance;

  GtkWidget *header_bar;
  GtkWidget *demo_strip;
  GtkWidget *store_strip;
  GtkLabel *store_label;
  GtkWidget *error_strip;
  GtkLabel *error_label;
  AdwToastOverlay *toasts;
  AdwViewStack *stack;
  AdwViewSwitcherTitle *switcher;
  AdwViewSwitcherBar *switcher_bar;

  SgSession *session;
  GQueue files_to_open;
  gboolean is_kiosk;
  gboolean has_left_fullscreen; /* a bare X server never confirms entering it */
};

G_DEFINE_FINAL_TYPE (SgWindow, sg_window, ADW_TYPE_APPLICATION_WINDOW)

static const struct
{
  const char *name;
  GtkWidget *(*create) (SgSession *session);
} pages[SG_N_PAGES] = {
  [SG_PAGE_SHOP] = { "shop", sg_shop_page_new },
  [SG_PAGE_MACHINE] = { "machine", sg_machine_page_new },
  [SG_PAGE_HISTORY] = { "history", sg_history_page_new },
  [SG_PAGE_COMPARE] = { "compare", sg_compare_page_new },
  [SG_PAGE_COMPENSATE] = { "compensate", sg_compensate_page_new },
};

/* SG_N_PAGES if there is none. */
static guint
find_page (const char *name)
{
  guint page = 0;

  while (page < SG_N_PAGES && g_strcmp0 (pages[page].name, name) != 0)
    page++;
  return page;
}

gboolean
sg_window_has_page (const char *name)
{
  return find_page (name) < SG_N_PAGES;
}

static SgPageId
get_current_page (SgWindow *self)
{
  return find_page (adw_view_stack_get_visible_child_name (self->stack));
}

/* A page is made when it is first shown, so that an operator's tablet never pays for the others. */
static gpointer
show_page (SgWindow *self, SgPageId page)
{
  AdwBin *bin = ADW_BIN (adw_view_stack_get_child_by_name (self->stack, pages[page].name));

  if (adw_bin_get_child (bin) == NULL)
    adw_bin_set_child (bin, pages[page].create (self->session));
  adw_view_stack_set_visible_child (self->stack, GTK_WIDGET (bin));

  /* The stack would let a screen reader wander into the pages behind. */
  for (guint other = 0; other < SG_N_PAGES; other++)
    gtk_accessible_update_state (
        GTK_ACCESSIBLE (adw_view_stack_get_child_by_name (self->stack, pages[other].name)),
        GTK_ACCESSIBLE_STATE_HIDDEN, other != page, -1);

  return adw_bin_get_child (bin);
}

static void
update_bars (SgWindow *self)
{
  gboolean is_bare =
      self->is_kiosk && !self->has_left_fullscreen && get_current_page (self) == SG_PAGE_MACHINE;

  gtk_widget_set_visible (self->header_bar, !is_bare);
  adw_view_switcher_bar_set_reveal (
      self->switcher_bar, !is_bare && adw_view_switcher_title_get_title_visible (self->switcher));
}

static gboolean
update_bars_once (GtkWidget *widget, GdkFrameClock *clock, gpointer user_data)
{
  update_bars (SG_WINDOW (widget));
  return G_SOURCE_REMOVE;
}

/* This comes in the middle of a layout. With animations off, a bar revealed then gets no room. */
static void
title_visible_changed_cb (SgWindow *self)
{
  gtk_widget_add_tick_callback (GTK_WIDGET (self), update_bars_once, NULL, NULL);
}

static void
fullscreen_changed_cb (SgWindow *self)
{
  self->has_left_fullscreen = !gtk_window_is_fullscreen (GTK_WINDOW (self));
  update_bars (self);
}

static void
page_changed_cb (SgWindow *self)
{
  if (gtk_widget_in_destruction (GTK_WIDGET (self))
      || adw_view_stack_get_visible_child (self->stack) == NULL)
    return;

  show_page (self, get_current_page (self));
  update_bars (self);
}

static void
update_strips (SgWindow *self)
{
  const char *trouble = sg_shop_get_store_message (sg_session_get_shop (self->session));

  gtk_widget_set_visible (self->demo_strip, sg_session_is_demo (self->session));
  gtk_widget_set_visible (self->store_strip, trouble != NULL);
  gtk_label_set_label (self->store_label, trouble);
}

static void
dismiss_errors_cb (SgWindow *self)
{
  gtk_label_set_label (self->error_label, "");
  gtk_widget_hide (self->error_strip);
}

static void
message_cb (SgWindow *self, const char *message, gboolean is_error)
{
  const char *earlier = gtk_label_get_label (self->error_label);
  g_autofree char *text = NULL;
  AdwToast *toast;

  /* A toast would cut an error short, and its end says what to do. */
  if (is_error)
    {
      text = g_strjoin (*earlier != '\0' ? "\n" : "", message, earlier, NULL);
      if (strstr (earlier, message) == NULL)
        gtk_label_set_label (self->error_label, text);
      gtk_widget_show (self->error_strip);
      return;
    }

  text = g_markup_escape_text (message, -1);
  toast = adw_toast_new (text);
  adw_toast_set_timeout (toast, MESSAGE_SECONDS);
  adw_toast_set_priority (toast, ADW_TOAST_PRIORITY_HIGH);
  adw_toast_overlay_add_toast (self->toasts, toast);
}

typedef struct
{
  char *path;
  SgPageId current;
  SgPageId page;
} Routing;

static void
routing_free (gpointer data)
{
  g_free (((Routing *) data)->path);
  g_free (data);
}

static gpointer
route_file (gpointer input, SgProgress *progress, GError **error)
{
  Routing *routing = input;

  sg_file_route (routing->path, routing->current, &routing->page, error);
  return NULL;
}

static void
open_on_page (SgWindow *self, GFile *file, SgPageId page)
{
  if (page == SG_PAGE_HISTORY)
    sg_history_page_open_file (show_page (self, page), file);
  else if (page == SG_PAGE_COMPARE)
    sg_compare_page_open_file (show_page (self, page), file);
  else
    sg_compensate_page_open_file (show_page (self, page), file);
}

static void route_next_file (SgWindow *self);

static void
file_routed (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  SgWindow *self = owner;
  g_autoptr (GFile) file = g_queue_pop_head (&self->files_to_open);

  if (error != NULL)
    sg_session_show_error (self->session, error);
  else
    open_on_page (self, file, ((Routing *) input)->page);
  route_next_file (self);
}

/* One at a time, so that a program is open before the trace that follows it. */
static void
route_next_file (SgWindow *self)
{
  static const SgJob job = { .run = route_file, .done = file_routed, .free_input = routing_free };
  Routing *routing;

  if (g_queue_is_empty (&self->files_to_open))
    return;

  routing = g_new0 (Routing, 1);
  routing->path = g_file_get_path (g_queue_peek_head (&self->files_to_open));
  routing->current = get_current_page (self);
  sg_job_start (&job, self, routing);
}

static void
open_file (gpointer owner, GFile *file)
{
  SgWindow *self = owner;

  if (g_file_peek_path (file) == NULL)
    {
      g_autofree char *name = g_file_get_parse_name (file);
      g_autofree char *message =
          g_strdup_printf (_ ("%s is not a local file. Copy it to this computer first."), name);

      message_cb (self, message, TRUE);
      return;
    }

  g_queue_push_tail (&self->files_to_open, g_object_ref (file));
  if (self->files_to_open.length == 1)
    route_next_file (self);
}

static gboolean
dropped_cb (SgWindow *self, const GValue *value)
{
  for (GSList *link = g_value_get_boxed (value); link != NULL; link = link->next)
    open_file (self, link->data);
  return TRUE;
}

static void
compensate_cb (SgWindow *self, GPtrArray *results)
{
  sg_compensate_page_show_results (show_page (self, SG_PAGE_COMPENSATE), results);
}

static void
present_dialog (SgWindow *self, GtkWidget *dialog)
{
  gtk_window_set_transient_for (GTK_WINDOW (dialog), GTK_WINDOW (self));
  gtk_window_set_destroy_with_parent (GTK_WINDOW (dialog), TRUE);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
explain_cb (SgWindow *self, SgResult *result)
{
  present_dialog (self, sg_cause_dialog_new (self->session, result));
}

static void
open_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  sg_file_chooser_open_many (widget, _ ("Open Inspection Files, Programs or Traces"), open_file);
}

static void
add_agent_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  SgWindow *self = SG_WINDOW (widget);

  show_page (self, SG_PAGE_SHOP);
  present_dialog (self, sg_agent_dialog_new (self->session, NULL));
}

static void
edit_agent_action (GtkWidget *widget, const char *name, GVariant *url)
{
  SgWindow *self = SG_WINDOW (widget);

  present_dialog (self, sg_agent_dialog_new (self->session, g_variant_get_string (url, NULL)));
}

static void
preferences_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  present_dialog (SG_WINDOW (widget), sg_preferences_new (SG_WINDOW (widget)->session));
}

static void
page_action (GtkWidget *widget, const char *name, GVariant *page)
{
  if (sg_window_has_page (g_variant_get_string (page, NULL)))
    show_page (SG_WINDOW (widget), find_page (g_variant_get_string (page, NULL)));
}

static gboolean
sg_window_close_request (GtkWindow *window)
{
  SgWindow *self = SG_WINDOW (window);
  GSettings *settings = sg_session_get_settings (self->session);
  int width, height;

  if (!self->is_kiosk)
    {
      gtk_window_get_default_size (window, &width, &height);
      g_settings_set (settings, "window-size", "(ii)", width, height);
      g_settings_set_boolean (settings, "window-maximized", gtk_window_is_maximized (window));
      g_settings_set_string (settings, "page", pages[get_current_page (self)].name);
    }

  return GTK_WINDOW_CLASS (sg_window_parent_class)->close_request (window);
}

static void
sg_window_finalize (GObject *object)
{
  SgWindow *self = SG_WINDOW (object);

  g_queue_clear_full (&self->files_to_open, g_object_unref);
  g_object_unref (self->session);

  G_OBJECT_CLASS (sg_window_parent_class)->finalize (object);
}

static void
sg_window_class_init (SgWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_window_finalize;
  GTK_WINDOW_CLASS (klass)->close_request = sg_window_close_request;

  gtk_widget_class_install_action (widget_class, "win.add-agent", NULL, add_agent_action);
  gtk_widget_class_install_action (widget_class, "win.edit-agent", "s", edit_agent_action);
  gtk_widget_class_install_action (widget_class, "win.open", NULL, open_action);
  gtk_widget_class_install_action (widget_class, "win.page", "s", page_action);
  gtk_widget_class_install_action (widget_class, "win.preferences", NULL, preferences_action);
  gtk_widget_class_install_property_action (widget_class, "win.fullscreen", "fullscreened");

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/shopgauge/Shopgauge/ui/sg-window.ui");
  gtk_widget_class_bind_template_child (widget_class, SgWindow, demo_strip);
  gtk_widget_class_bind_template_child (widget_class, SgWindow, error_label);
  gtk_widget_class_bind_template_child (widget_class, SgWindow, error_strip);
  gtk_widget_class_bind_template_child (widget_class, SgWindow, header_bar);
  gtk_widget_class_bind_template_child (widget_class, SgWindow, stack);
  gtk_widget_class_bind_template_child (widget_class, SgWindow, store_label);
  gtk_widget_class_bind_template_child (widget_class, SgWindow, store_strip);
  gtk_widget_class_bind_template_child (widget_class, SgWindow, switcher);
  gtk_widget_class_bind_template_child (widget_class, SgWindow, switcher_bar);
  gtk_widget_class_bind_template_child (widget_class, SgWindow, toasts);
  gtk_widget_class_bind_template_callback (widget_class, dismiss_errors_cb);
}

static void
sg_window_init (SgWindow *self)
{
  GtkDropTarget *drop_target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  gtk_widget_init_template (GTK_WIDGET (self));

  g_signal_connect_swapped (drop_target, "drop", G_CALLBACK (dropped_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drop_target));
}

static void
connect_to (SgWindow *self, gpointer source, const char *signal, GCallback callback)
{
  g_signal_connect_object (source, signal, callback, self, G_CONNECT_SWAPPED);
}

static void
restore_layout (SgWindow *self)
{
  GSettings *settings = sg_session_get_settings (self->session);
  g_autofree char *page = g_settings_get_string (settings, "page");
  int width, height;

  g_settings_get (settings, "window-size", "(ii)", &width, &height);
  gtk_window_set_default_size (GTK_WINDOW (self), width, height);
  if (g_settings_get_boolean (settings, "window-maximized"))
    gtk_window_maximize (GTK_WINDOW (self));
  show_page (self, sg_window_has_page (page) ? find_page (page) : SG_PAGE_SHOP);
}

SgWindow *
sg_window_new (GtkApplication *application, SgSession *session)
{
  SgWindow *self = g_object_new (SG_TYPE_WINDOW, "application", application, NULL);

  self->session = g_object_ref (session);
  connect_to (self, session, "compensate-requested", G_CALLBACK (compensate_cb));
  connect_to (self, session, "explain-requested", G_CALLBACK (explain_cb));
  connect_to (self, session, "history-changed", G_CALLBACK (update_strips));
  connect_to (self, session, "message", G_CALLBACK (message_cb));
  connect_to (self, session, "open-requested", G_CALLBACK (open_file));
  connect_to (self, session, "page-requested", G_CALLBACK (show_page));
  connect_to (self, sg_session_get_shop (session), "notify::store-message",
              G_CALLBACK (update_strips));
  connect_to (self, self->stack, "notify::visible-child", G_CALLBACK (page_changed_cb));
  connect_to (self, self->switcher, "notify::title-visible", G_CALLBACK (title_visible_changed_cb));
  connect_to (self, self, "notify::fullscreened", G_CALLBACK (fullscreen_changed_cb));

  restore_layout (self);
  update_strips (self);
  return self;
}

void
sg_window_show_machine (SgWindow *self, const char *machine)
{
  g_return_if_fail (SG_IS_WINDOW (self));

  sg_machine_page_show (show_page (self, SG_PAGE_MACHINE), machine);
}

void
sg_window_enter_kiosk (SgWindow *self, const char *machine)
{
  g_return_if_fail (SG_IS_WINDOW (self));

  self->is_kiosk = TRUE;
  self->has_left_fullscreen = FALSE;
  sg_machine_page_pin (show_page (self, SG_PAGE_MACHINE), machine);
  gtk_window_fullscreen (GTK_WINDOW (self));
  gtk_application_inhibit (gtk_window_get_application (GTK_WINDOW (self)), GTK_WINDOW (self),
                           GTK_APPLICATION_INHIBIT_IDLE | GTK_APPLICATION_INHIBIT_SUSPEND,
                           _ ("Showing a machine’s results"));
  update_bars (self);
}
