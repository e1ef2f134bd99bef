/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/path/sg-path-view.h"

#include "widgets/sg-canvas.h"

#define ZOOM_STEP         1.25
#define RADIANS_PER_PIXEL 0.008
#define KEY_PIXELS        24
#define PICK_REACH        24
#define N_PLANES          (SG_VIEW_ZX + 1)

struct _SgPathView
{
  AdwBin parent_instance;

  SgCanvas *canvas;
  GtkGesture *pinch;
  GtkToggleButton *plane_buttons[N_PLANES];

  SgPathPicture picture; /* holds a reference to each of its parts */
  SgCamera path_camera;  /* put aside while the part is shown */
  SgCamera gesture_camera;
  double gesture_x;
  double gesture_y;
  double pointer_x;
  double pointer_y;
  gboolean is_syncing;
};

G_DEFINE_FINAL_TYPE (SgPathView, sg_path_view, ADW_TYPE_BIN)

static guint time_selected_signal;

static void
paint (cairo_t *cr, const SgChartStyle *style, double width, double height, gpointer user_data)
{
  SgPathView *self = user_data;

  if (self->picture.scene != NULL)
    sg_path_picture_paint (cr, style, width, height, &self->picture);
}

static SgProjection
project (SgPathView *self)
{
  SgChartStyle style = sg_canvas_get_style (self->canvas);

  return sg_path_picture_project (&self->picture, &style,
                                  gtk_widget_get_width (GTK_WIDGET (self->canvas)),
                                  gtk_widget_get_height (GTK_WIDGET (self->canvas)));
}

static void
refresh (SgPathView *self)
{
  const SgPathScene *scene = self->picture.scene;

  self->is_syncing = TRUE;
  for (int plane = 0; plane < N_PLANES && scene != NULL; plane++)
    {
      gtk_widget_set_visible (GTK_WIDGET (self->plane_buttons[plane]),
                              plane == SG_VIEW_3D || scene->is_lathe == (plane == SG_VIEW_ZX));
      gtk_toggle_button_set_active (self->plane_buttons[plane],
                                    plane == (int) self->picture.camera.plane);
    }
  self->is_syncing = FALSE;

  /* This also keeps input from a view with nothing to project. */
  gtk_widget_set_sensitive (GTK_WIDGET (self), scene != NULL);
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
}

static void
look_from (SgPathView *self, SgViewPlane plane)
{
  sg_camera_init (&self->picture.camera, plane, self->picture.scene->is_lathe);
  refresh (self);
}

static void
plane_toggled_cb (SgPathView *self, GtkToggleButton *button)
{
  for (int plane = 0; plane < N_PLANES && !self->is_syncing; plane++)
    if (button == self->plane_buttons[plane] && gtk_toggle_button_get_active (button))
      look_from (self, plane);
}

static void
fit_cb (SgPathView *self)
{
  look_from (self, self->picture.camera.plane);
}

static void
zoom_at (SgPathView *self, double factor, double x, double y)
{
  SgProjection projection = project (self);

  sg_camera_zoom (&self->picture.camera, &projection, factor, x, y);
  refresh (self);
}

static void
drag_by (SgPathView *self, double x, double y, gboolean pans)
{
  SgProjection projection = project (self);

  if (pans || self->picture.camera.plane != SG_VIEW_3D)
    sg_camera_pan (&self->picture.camera, &projection, x, y);
  else
    sg_camera_turn (&self->picture.camera, x * RADIANS_PER_PIXEL, y * RADIANS_PER_PIXEL);

  refresh (self);
}

static void
gesture_began_cb (SgPathView *self, GdkEventSequence *sequence, GtkGesture *gesture)
{
  self->gesture_camera = self->picture.camera;
  gtk_gesture_get_bounding_box_center (gesture, &self->gesture_x, &self->gesture_y);
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
}

static void
dragged_cb (SgPathView *self, double x, double y, GtkGestureSingle *drag)
{
  GdkModifierType modifiers =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (drag));

  if (gtk_gesture_is_active (self->pinch)
      || !gtk_drag_check_threshold (GTK_WIDGET (self), 0, 0, (int) x, (int) y))
    return;

  self->picture.camera = self->gesture_camera;
  drag_by (self, x, y,
           (modifiers & GDK_SHIFT_MASK)
               || gtk_gesture_single_get_current_button (drag) != GDK_BUTTON_PRIMARY);
}

static void
pinched_cb (SgPathView *self, double scale)
{
  double x, y;

  if (!gtk_gesture_get_bounding_box_center (self->pinch, &x, &y))
    return;

  self->picture.camera = self->gesture_camera;
  drag_by (self, x - self->gesture_x, y - self->gesture_y, TRUE);
  zoom_at (self, scale, x, y);
}

static void
moved_cb (SgPathView *self, double x, double y)
{
  self->pointer_x = x;
  self->pointer_y = y;
}

static gboolean
scrolled_cb (SgPathView *self, double dx, double dy)
{
  zoom_at (self, pow (ZOOM_STEP, -CLAMP (dy, -1, 1)), self->pointer_x, self->pointer_y);
  return GDK_EVENT_STOP;
}

static void
pick (SgPathView *self, double x, double y, double reach)
{
  SgProjection projection = project (self);
  double time_s = self->picture.verification == NULL
                      ? sg_path_picture_pick (&self->picture, &projection, x, y, reach)
                      : NAN;

  if (!isnan (time_s))
    g_signal_emit (self, time_selected_signal, 0, time_s);
}

static void
pressed_cb (SgPathView *self, double x, double y)
{
  pick (self, x, y, PICK_REACH);
}

static gboolean
key_pressed_cb (SgPathView *self, guint key, guint code, GdkModifierType modifiers)
{
  SgProjection projection = project (self);
  SgVector middle = sg_projection_apply (&projection, projection.center);

  switch (key)
    {
    case GDK_KEY_Left:
    case GDK_KEY_Right:
      drag_by (self, key == GDK_KEY_Left ? KEY_PIXELS : -KEY_PIXELS, 0, modifiers & GDK_SHIFT_MASK);
      break;
    case GDK_KEY_Up:
    case GDK_KEY_Down:
      drag_by (self, 0, key == GDK_KEY_Up ? KEY_PIXELS : -KEY_PIXELS, modifiers & GDK_SHIFT_MASK);
      break;
    case GDK_KEY_plus:
    case GDK_KEY_equal:
    case GDK_KEY_KP_Add:
      zoom_at (self, ZOOM_STEP, middle.x, middle.y);
      break;
    case GDK_KEY_minus:
    case GDK_KEY_KP_Subtract:
      zoom_at (self, 1 / ZOOM_STEP, middle.x, middle.y);
      break;
    case GDK_KEY_space:
    case GDK_KEY_Return:
      pick (self, middle.x, middle.y, INFINITY);
      break;
    case GDK_KEY_Escape:
      fit_cb (self);
      break;
    default:
      return GDK_EVENT_PROPAGATE;
    }
  return GDK_EVENT_STOP;
}

static void
sg_path_view_finalize (GObject *object)
{
  SgPathView *self = SG_PATH_VIEW (object);

  g_clear_pointer (&self->picture.scene, sg_path_scene_unref);
  g_clear_pointer (&self->picture.measured, sg_polyline_unref);
  g_clear_pointer (&self->picture.verification, sg_verification_unref);

  G_OBJECT_CLASS (sg_path_view_parent_class)->finalize (object);
}

static void
sg_path_view_class_init (SgPathViewClass *klass)
{
  static const char *const button_ids[N_PLANES] = { "turned_button", "xy_button", "xz_button",
                                                    "yz_button", "zx_button" };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_path_view_finalize;

  time_selected_signal = g_signal_new ("time-selected", SG_TYPE_PATH_VIEW, G_SIGNAL_RUN_LAST, 0,
                                       NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_DOUBLE);

  g_type_ensure (SG_TYPE_CANVAS);
  gtk_widget_class_set_css_name (widget_class, "pathview");
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/shopgauge/Shopgauge/widgets/sg-path-view.ui");
  gtk_widget_class_bind_template_child (widget_class, SgPathView, canvas);
  gtk_widget_class_bind_template_child (widget_class, SgPathView, pinch);
  for (gsize i = 0; i < N_PLANES; i++)
    gtk_widget_class_bind_template_child_full (
        widget_class, button_ids[i], FALSE,
        (gssize) (G_STRUCT_OFFSET (SgPathView, plane_buttons) + i * sizeof (gpointer)));
  gtk_widget_class_bind_template_callback (widget_class, dragged_cb);
  gtk_widget_class_bind_template_callback (widget_class, fit_cb);
  gtk_widget_class_bind_template_callback (widget_class, gesture_began_cb);
  gtk_widget_class_bind_template_callback (widget_class, key_pressed_cb);
  gtk_widget_class_bind_template_callback (widget_class, moved_cb);
  gtk_widget_class_bind_template_callback (widget_class, pinched_cb);
  gtk_widget_class_bind_template_callback (widget_class, plane_toggled_cb);
  gtk_widget_class_bind_template_callback (widget_class, pressed_cb);
  gtk_widget_class_bind_template_callback (widget_class, scrolled_cb);
}

static void
sg_path_view_init (SgPathView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  self->picture.marker = SG_VECTOR_UNKNOWN;
  sg_canvas_set_painter (self->canvas, paint, self);
  refresh (self);
}

static gboolean
is_alike (const SgPathScene *a, const SgPathScene *b)
{
  return a->is_lathe == b->is_lathe
         && sg_vector_distance (a->low, b->low) + sg_vector_distance (a->high, b->high)
                <= sg_vector_distance (a->low, a->high) / 4;
}

void
sg_path_view_set_paths (SgPathView *self, SgPathScene *scene, SgPolyline *measured)
{
  g_autoptr (SgPathScene) old_scene = NULL;
  g_autoptr (SgPolyline) old_measured = NULL;

  g_return_if_fail (SG_IS_PATH_VIEW (self));

  old_scene = g_steal_pointer (&self->picture.scene);
  old_measured = g_steal_pointer (&self->picture.measured);
  self->picture.scene = scene != NULL ? sg_path_scene_ref (scene) : NULL;
  self->picture.measured = measured != NULL ? sg_polyline_ref (measured) : NULL;

  if (scene != NULL && (old_scene == NULL || !is_alike (old_scene, scene)))
    {
      SgPathPicture usual;

      sg_path_picture_init (&usual, scene);
      self->picture.camera = self->path_camera = usual.camera;
    }

  refresh (self);
}

void
sg_path_view_set_part (SgPathView *self, SgVerification *verification)
{
  g_autoptr (SgVerification) old = NULL;

  g_return_if_fail (SG_IS_PATH_VIEW (self));
  g_return_if_fail (verification == NULL || self->picture.scene != NULL);

  old = self->picture.verification;
  self->picture.verification = verification != NULL ? sg_verification_ref (verification) : NULL;

  if (old == NULL && verification != NULL)
    {
      self->path_camera = self->picture.camera;
      look_from (self, SG_VIEW_3D);
    }
  else if (old != NULL && verification == NULL)
    self->picture.camera = self->path_camera;

  refresh (self);
}

void
sg_path_view_set_unit (SgPathView *self, SgLengthUnit unit)
{
  g_return_if_fail (SG_IS_PATH_VIEW (self));

  self->picture.unit = unit;
  refresh (self);
}

void
sg_path_view_set_highlight (SgPathView *self, double from_s, double to_s)
{
  g_return_if_fail (SG_IS_PATH_VIEW (self));

  self->picture.highlight_from_s = from_s;
  self->picture.highlight_to_s = to_s;
  refresh (self);
}

void
sg_path_view_set_marker (SgPathView *self, SgVector marker)
{
  g_return_if_fail (SG_IS_PATH_VIEW (self));

  self->picture.marker = marker;
  refresh (self);
}

const SgPathPicture *
sg_path_view_get_picture (SgPathView *self)
{
  g_return_val_if_fail (SG_IS_PATH_VIEW (self), NULL);

  return &self->picture;
}
