/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "support/sg-test-window.h"

#include <signal.h>

#include "widgets/sg-job.h"

#define RESOURCES "/org/shopgauge/Shopgauge"

typedef gboolean (*Predicate) (GtkWidget *widget, gconstpointer wanted);

static void
start_display (void)
{
  const char *const arguments[] = { "Xvfb",         "-displayfd", "1",   "-screen", "0",
                                    "1920x1280x24", "-nolisten",  "tcp", NULL };
  g_autoptr (GError) error = NULL;
  char display[16] = ":";
  int output;

  g_spawn_async_with_pipes (
      NULL, (char **) arguments, NULL,
      G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDERR_TO_DEV_NULL,
      sg_test_end_with_parent, GINT_TO_POINTER (SIGTERM), NULL, NULL, &output, NULL, &error);
  g_assert_no_error (error);

  for (gsize length = 1; display[length - 1] != '\n'; length++)
    {
      g_assert_cmpuint (length, <, sizeof display - 1);
      g_assert_cmpint (read (output, display + length, 1), ==, 1);
    }
  g_setenv ("DISPLAY", g_strchomp (display), TRUE);
}

void
sg_test_window_init (int *argc, char ***argv)
{
  g_autoptr (GtkCssProvider) style = NULL;

  start_display ();
  g_setenv ("DBUS_SESSION_BUS_ADDRESS", "disabled:", TRUE);
  g_setenv ("GDK_BACKEND", "x11", TRUE);
  g_setenv ("GDK_DEBUG", "gl-disable", TRUE);
  g_setenv ("GSK_RENDERER", "cairo", TRUE);
  g_setenv ("GTK_A11Y", "test", TRUE);
  g_setenv ("ADW_DISABLE_PORTAL", "1", TRUE);
  sg_test_init (argc, argv);

  gtk_init ();
  adw_init ();
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, NULL);

  /* AdwApplication does these for the real window. */
  style = gtk_css_provider_new ();
  gtk_css_provider_load_from_resource (style, RESOURCES "/style.css");
  gtk_style_context_add_provider_for_display (gdk_display_get_default (),
                                              GTK_STYLE_PROVIDER (style),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  gtk_icon_theme_add_resource_path (gtk_icon_theme_get_for_display (gdk_display_get_default ()),
                                    RESOURCES "/icons");
}

void
sg_test_wait_for_frame (gpointer widget)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (widget);
  gint64 frame = gdk_frame_clock_get_frame_counter (clock);

  gtk_widget_queue_draw (widget);
  sg_test_wait_until (gdk_frame_clock_get_frame_counter (clock) > frame);
}

GtkWindow *
sg_test_present (GtkWidget *content, int width, int height)
{
  GtkWindow *window = GTK_IS_WINDOW (content)
                          ? GTK_WINDOW (content)
                          : g_object_new (ADW_TYPE_WINDOW, "content", content, NULL);

  gtk_window_set_default_size (window, width, height);
  gtk_window_present (window);
  sg_test_wait_until (gtk_widget_get_mapped (content));
  sg_test_wait_for_frame (window);
  return window;
}

void
sg_test_close (GtkWindow *window)
{
  gtk_window_destroy (window);
  sg_job_finish_all ();
}

void
sg_test_wait_for_jobs (void)
{
  sg_test_wait_until (sg_job_count_running () == 0);
}

static GtkWidget *
find (GtkWidget *root, Predicate matches, gconstpointer wanted)
{
  GListModel *windows = gtk_window_get_toplevels ();
  GtkWidget *found = NULL;

  if (root == NULL)
    {
      /* The latest window, which is a dialog if there is one, comes first. */
      for (guint i = g_list_model_get_n_items (windows); i > 0 && found == NULL; i--)
        {
          g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i - 1);

          found = find (window, matches, wanted);
        }
      return found;
    }

  if (!gtk_widget_get_mapped (root))
    return NULL;
  if (matches (root, wanted))
    return root;
  for (GtkWidget *child = gtk_widget_get_first_child (root); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = find (child, matches, wanted);
  return found;
}

static gboolean
has_id (GtkWidget *widget, gconstpointer id)
{
  return g_strcmp0 (gtk_buildable_get_buildable_id (GTK_BUILDABLE (widget)), id) == 0;
}

gpointer
sg_test_find_by_id (gpointer root, const char *id)
{
  return find (root, has_id, id);
}

static gboolean
has_type (GtkWidget *widget, gconstpointer type)
{
  return g_type_is_a (G_OBJECT_TYPE (widget), *(const GType *) type);
}

gpointer
sg_test_find_by_type (gpointer root, GType type)
{
  return find (root, has_type, &type);
}

static const char *
get_text (GtkWidget *widget)
{
  if (GTK_IS_INSCRIPTION (widget))
    return gtk_inscription_get_text (GTK_INSCRIPTION (widget));
  return GTK_IS_LABEL (widget) ? gtk_label_get_text (GTK_LABEL (widget)) : NULL;
}

static gboolean
contains_text (GtkWidget *widget, gconstpointer text)
{
  return get_text (widget) != NULL && strstr (get_text (widget), text) != NULL;
}

GtkWidget *
sg_test_find_text (gpointer root, const char *text)
{
  return find (root, contains_text, text);
}

static GtkWidget *
get_pressable (GtkWidget *widget)
{
  while (widget != NULL && !GTK_IS_BUTTON (widget) && !GTK_IS_CHECK_BUTTON (widget)
         && !GTK_IS_MENU_BUTTON (widget) && !GTK_IS_LIST_BOX_ROW (widget)
         && !GTK_IS_FLOW_BOX_CHILD (widget)
         && gtk_accessible_get_accessible_role (GTK_ACCESSIBLE (widget))
                != GTK_ACCESSIBLE_ROLE_MENU_ITEM)
    widget = gtk_widget_get_parent (widget);
  return widget;
}

static gboolean
labels_pressable (GtkWidget *widget, gconstpointer label)
{
  return (g_strcmp0 (get_text (widget), label) == 0
          || g_strcmp0 (gtk_widget_get_tooltip_text (widget), label) == 0)
         && gtk_widget_is_sensitive (widget) && get_pressable (widget) != NULL;
}

void
sg_test_press (gpointer root, const char *label)
{
  GtkWidget *target;

  g_test_message ("Pressing “%s”", label);
  sg_test_wait_until ((target = get_pressable (find (root, labels_pressable, label))) != NULL);

  /* Activating a button would only click it after an animation. */
  if (GTK_IS_MENU_BUTTON (target))
    gtk_menu_button_popup (GTK_MENU_BUTTON (target));
  else if (g_signal_lookup ("clicked", G_OBJECT_TYPE (target)) != 0)
    g_signal_emit_by_name (target, "clicked");
  else
    g_assert_true (gtk_widget_activate (target));
}

void
sg_test_take_screenshot (gpointer widget, const char *name)
{
  const char *folder = g_getenv ("SHOPGAUGE_SCREENSHOTS");
  g_autoptr (GdkPaintable) paintable = NULL;
  g_autoptr (GskRenderNode) node = NULL;
  g_autoptr (GdkTexture) texture = NULL;
  g_autofree char *path = NULL;
  GtkSnapshot *snapshot;

  if (folder == NULL)
    return;

  paintable = gtk_widget_paintable_new (widget);
  sg_test_wait_for_frame (widget);
  sg_test_wait_for_frame (widget);
  snapshot = gtk_snapshot_new ();
  gdk_paintable_snapshot (paintable, snapshot, gtk_widget_get_allocated_width (widget),
                          gtk_widget_get_allocated_height (widget));
  node = gtk_snapshot_free_to_node (snapshot);
  texture = gsk_renderer_render_texture (gtk_native_get_renderer (gtk_widget_get_native (widget)),
                                         node, NULL);

  path = g_strdup_printf ("%s/%s.png", folder, name);
  g_assert_true (gdk_texture_save_to_png (texture, path));
}
