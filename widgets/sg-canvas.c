/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/sg-canvas.h"

#include <adwaita.h>

/* Chart labels are captions, a little smaller than the text around them. */
#define TEXT_SCALE  0.85
#define DEFAULT_DPI 96

struct _SgCanvas
{
  GtkDrawingArea parent_instance;

  SgPaintFunc paint;
  gpointer paint_data;
};

G_DEFINE_FINAL_TYPE (SgCanvas, sg_canvas, GTK_TYPE_DRAWING_AREA)

static guint pressed_signal;

SgChartStyle
sg_canvas_get_style (SgCanvas *self)
{
  AdwStyleManager *manager = adw_style_manager_get_default ();
  SgChartStyle style = adw_style_manager_get_dark (manager) ? sg_chart_style_get_dark ()
                                                            : sg_chart_style_get_light ();
  PangoContext *context = gtk_widget_get_pango_context (GTK_WIDGET (self));
  const PangoFontDescription *font = pango_context_get_font_description (context);
  double size = pango_units_to_double (pango_font_description_get_size (font));

  if (!pango_font_description_get_size_is_absolute (font))
    size *= DEFAULT_DPI / 72.0;
  style.text_size = TEXT_SCALE * size;
  g_strlcpy (style.font_family, pango_font_description_get_family (font), sizeof style.font_family);

  if (adw_style_manager_get_high_contrast (manager))
    {
      style.grid = sg_color_mix (style.grid, style.ink, 0.3);
      style.faint_ink = style.ink;
    }
  return style;
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer user_data)
{
  SgCanvas *self = SG_CANVAS (area);
  SgChartStyle style = sg_canvas_get_style (self);

  if (self->paint != NULL)
    self->paint (cr, &style, width, height, self->paint_data);
}

static void
sg_canvas_class_init (SgCanvasClass *klass)
{
  pressed_signal = g_signal_new ("pressed", SG_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 2, G_TYPE_DOUBLE, G_TYPE_DOUBLE);

  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "canvas");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void
drag_ended_cb (SgCanvas *self, double offset_x, double offset_y, GtkGestureDrag *drag)
{
  double x, y;

  if (gtk_gesture_drag_get_start_point (drag, &x, &y)
      && !gtk_drag_check_threshold (GTK_WIDGET (self), 0, 0, (int) offset_x, (int) offset_y))
    g_signal_emit (self, pressed_signal, 0, x, y);
}

static void
sg_canvas_init (SgCanvas *self)
{
  GtkGesture *drag = gtk_gesture_drag_new ();
  AdwStyleManager *manager = adw_style_manager_get_default ();

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw, NULL, NULL);

  /* A click gesture would also report the release that ends a drag. */
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (drag_ended_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drag));

  g_signal_connect_object (manager, "notify", G_CALLBACK (gtk_widget_queue_draw), self,
                           G_CONNECT_SWAPPED);
}

void
sg_canvas_set_painter (SgCanvas *self, SgPaintFunc paint, gpointer user_data)
{
  g_return_if_fail (SG_IS_CANVAS (self));

  self->paint = paint;
  self->paint_data = user_data;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
