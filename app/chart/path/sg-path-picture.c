/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/path/sg-path-picture.h"

#include <glib/gi18n.h>

#include "chart/path/sg-part-painter.h"
#include "chart/path/sg-run-plot.h"
#include "chart/sg-chart-frame.h"
#include "program/sg-move.h"

#define LEGEND_HEIGHT     2.0 /* in text sizes */
#define OUTSIDE_HIGHLIGHT 0.3
#define N_CIRCLE_CHORDS   48

#define PEN(role) (1U << (role))

typedef struct
{
  const char *label;
  guint pens;
  int color; /* among the style's series; -1 is its faint ink */
  double width;
  double dash;
} Layer;

static const Layer planned_layers[] = {
  { N_ ("Rapid"), PEN (SG_ROLE_RAPID), -1, 1, 4 },
  { N_ ("Approach, retract"), PEN (SG_ROLE_APPROACH) | PEN (SG_ROLE_RETRACT), 2, 1.5, 0 },
  { N_ ("Air feed"), PEN (SG_ROLE_AIR_FEED), 4, 1.5, 0 },
  { N_ ("Cutting"), PEN (SG_ROLE_CUTTING), SG_PREDICTED_COLOR, 2, 0 },
};

static const Layer measured_layer = { N_ ("Measured"), PEN (0), SG_MEASURED_COLOR, 1.2, 0 };

void
sg_path_picture_init (SgPathPicture *self, SgPathScene *scene)
{
  *self = (SgPathPicture){
    .scene = scene, .highlight_from_s = NAN, .highlight_to_s = NAN, .marker = SG_VECTOR_UNKNOWN
  };
  sg_camera_init (&self->camera, scene->is_lathe ? SG_VIEW_ZX : SG_VIEW_3D, scene->is_lathe);
}

SgProjection
sg_path_picture_project (const SgPathPicture *self,
                         const SgChartStyle *style,
                         double width,
                         double height)
{
  const SgPathScene *scene = self->scene;
  double top = self->verification != NULL ? 0 : round (LEGEND_HEIGHT * style->text_size);
  SgRect area = { 0, top,
                  width - (self->verification != NULL ? SG_PART_SCALE_WIDTH * style->text_size : 0),
                  height - top };
  SgVector low = scene->low;
  SgVector high = scene->high;

  if (self->camera.plane != SG_VIEW_3D)
    {
      SgChartFrame frame;

      sg_chart_frame_init (&frame, style, area);
      area = frame.area;
    }

  if (scene->stock.kind != SG_STOCK_UNKNOWN
      && (self->verification != NULL || self->camera.plane == SG_VIEW_3D))
    {
      low = scene->stock.low;
      high = scene->stock.high;
    }

  if (self->verification == NULL)
    {
      sg_bounds_extend (scene->low, &low, &high);
      sg_bounds_extend (scene->high, &low, &high);
    }

  return sg_camera_project (&self->camera, low, high, area);
}

double
sg_path_picture_pick (const SgPathPicture *self,
                      const SgProjection *projection,
                      double x,
                      double y,
                      double reach)
{
  double planned_s = sg_polyline_pick (self->scene->path, projection, x, y, &reach);
  double measured_s =
      self->measured != NULL ? sg_polyline_pick (self->measured, projection, x, y, &reach) : NAN;

  return isnan (measured_s) ? planned_s : measured_s;
}

static const char *
get_axis_name (SgVector direction)
{
  return direction.x > 0.5 ? "X" : direction.y > 0.5 ? "Y" : "Z";
}

static char *
dup_axis_title (const SgPathPicture *self, SgVector direction, const char *unit)
{
  if (self->scene->is_lathe && direction.x > 0.5)
    return g_strdup_printf (_ ("X radius (%s)"), unit);

  return g_strdup_printf ("%s (%s)", get_axis_name (direction), unit);
}

static void
paint_frame (const SgPathPicture *self,
             cairo_t *cr,
             const SgChartStyle *style,
             const SgProjection *projection)
{
  SgConversion length = sg_units_convert ("mm", self->unit);
  g_autofree char *x_title = dup_axis_title (self, projection->right, length.unit);
  g_autofree char *y_title = dup_axis_title (self, projection->up, length.unit);
  double x = sg_vector_dot (projection->center, projection->right) * length.factor;
  double y = sg_vector_dot (projection->center, projection->up) * length.factor;
  double half_unit = length.factor / projection->scale / 2;
  SgChartFrame frame = { 0 };

  sg_chart_frame_set_area (&frame, projection->area);
  frame.x.min = x - half_unit * projection->area.width;
  frame.x.max = x + half_unit * projection->area.width;
  frame.y.min = y - half_unit * projection->area.height;
  frame.y.max = y + half_unit * projection->area.height;
  sg_chart_frame_paint (&frame, cr, style, x_title, y_title);
}

/* A turned view has no axes, so it shows their directions and a bar of known length. */
static void
paint_bearings (const SgPathPicture *self,
                cairo_t *cr,
                const SgChartStyle *style,
                const SgProjection *projection)
{
  const SgVector axes[] = { SG_VECTOR_X, SG_VECTOR_Y, SG_VECTOR_Z };
  SgConversion length = sg_units_convert ("mm", self->unit);
  double arm = 1.8 * style->text_size;
  double x = projection->area.x + 1.8 * arm;
  double y = projection->area.y + projection->area.height - 1.6 * arm;
  double bar = sg_axis_round_step (2 * arm * length.factor / projection->scale);
  double bar_end = projection->area.x + projection->area.width - style->text_size;
  g_autofree char *label = g_strdup_printf ("%g %s", bar, length.unit);

  sg_paint_set_color (cr, style->faint_ink);
  cairo_set_line_width (cr, 1);
  for (guint i = 0; i < G_N_ELEMENTS (axes); i++)
    {
      double across = arm * sg_vector_dot (axes[i], projection->right);
      double down = -arm * sg_vector_dot (axes[i], projection->up);

      cairo_move_to (cr, x, y);
      cairo_rel_line_to (cr, across, down);
      cairo_stroke (cr);
      sg_paint_text (cr, style, get_axis_name (axes[i]), x + 1.35 * across, y + 1.35 * down,
                     SG_TEXT_CENTERED, 0);
    }

  sg_paint_rule (cr, bar_end - bar / length.factor * projection->scale, y + arm, bar_end, y + arm);
  sg_paint_text (cr, style, label, bar_end, y + arm, SG_TEXT_ENDING | SG_TEXT_ABOVE, 0);
}

/* A corner of the stock's cross-section, from 0 to @n_corners, at height @z. */
static SgVector
get_stock_corner (const SgStockShape *stock, guint corner, guint n_corners, double z)
{
  SgVector middle = sg_vector_interpolate (stock->low, stock->high, 0.5);
  SgVector half = sg_vector_subtract (stock->high, middle);
  gboolean is_block = stock->kind == SG_STOCK_BLOCK;
  double angle = 2 * G_PI * (corner + (is_block ? 0.5 : 0)) / n_corners;
  double reach = is_block ? G_SQRT2 : 1;

  return sg_vector (middle.x + reach * half.x * cos (angle),
                    middle.y + reach * half.y * sin (angle), z);
}

static void
paint_stock (const SgStockShape *stock,
             cairo_t *cr,
             const SgChartStyle *style,
             const SgProjection *projection)
{
  g_autoptr (SgPolyline) edges = sg_polyline_new ();
  guint n_corners = stock->kind == SG_STOCK_BLOCK ? 4 : N_CIRCLE_CHORDS;

  for (int is_top = FALSE; is_top <= TRUE; is_top++)
    for (guint i = 0; i <= n_corners; i++)
      sg_polyline_append (
          edges, get_stock_corner (stock, i, n_corners, is_top ? stock->high.z : stock->low.z), 0,
          i > 0 ? 0 : SG_POLYLINE_NO_PEN);

  for (guint i = 0; i < n_corners; i += n_corners / 4)
    {
      sg_polyline_append (edges, get_stock_corner (stock, i, n_corners, stock->low.z), 0,
                          SG_POLYLINE_NO_PEN);
      sg_polyline_append (edges, get_stock_corner (stock, i, n_corners, stock->high.z), 0, 0);
    }

  sg_paint_set_translucent (cr, style->ink, 0.45);
  sg_polyline_stroke (edges, cr, projection, &(SgStroke){ PEN (0), -INFINITY, INFINITY, 1, 0 });
}

static SgColor
get_layer_color (const Layer *layer, const SgChartStyle *style)
{
  return layer->color < 0 ? style->faint_ink
                          : sg_chart_style_get_series_color (style, layer->color);
}

static void
paint_layer (const Layer *layer,
             const SgPolyline *path,
             cairo_t *cr,
             const SgChartStyle *style,
             const SgProjection *projection,
             SgStroke stroke,
             double alpha)
{
  stroke.pens = layer->pens;
  stroke.width = layer->width;
  stroke.dash = layer->dash;
  sg_paint_set_translucent (cr, get_layer_color (layer, style), alpha);
  sg_polyline_stroke (path, cr, projection, &stroke);
}

static void
paint_paths (const SgPathPicture *self,
             cairo_t *cr,
             const SgChartStyle *style,
             const SgProjection *projection,
             double from_s,
             double to_s,
             double alpha)
{
  SgStroke stroke = { .from_s = from_s, .to_s = to_s };

  for (guint i = 0; i < G_N_ELEMENTS (planned_layers); i++)
    paint_layer (&planned_layers[i], self->scene->path, cr, style, projection, stroke, alpha);

  if (self->measured != NULL)
    paint_layer (&measured_layer, self->measured, cr, style, projection, stroke, alpha);
}

/* Returns where the next key begins. */
static double
paint_key (const Layer *layer, cairo_t *cr, const SgChartStyle *style, double x)
{
  double y = round (LEGEND_HEIGHT * style->text_size * 0.6) + fmod (round (layer->width), 2) / 2;
  double size = style->text_size;

  sg_paint_set_color (cr, get_layer_color (layer, style));
  cairo_set_line_width (cr, layer->width);
  cairo_set_dash (cr, &layer->dash, layer->dash > 0, 0);
  cairo_move_to (cr, x, y);
  cairo_rel_line_to (cr, 1.2 * size, 0);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);

  sg_paint_set_color (cr, style->faint_ink);
  return x + 2.6 * size
         + sg_paint_text (cr, style, _ (layer->label), x + 1.6 * size, y, SG_TEXT_PLAIN, 0);
}

static void
paint_legend (const SgPathPicture *self, cairo_t *cr, const SgChartStyle *style)
{
  const SgStockShape *stock = &self->scene->stock;
  double x = style->text_size;

  if (self->measured != NULL)
    x = paint_key (&measured_layer, cr, style, x);

  for (guint i = G_N_ELEMENTS (planned_layers); i-- > 0;)
    if (sg_polyline_get_pens (self->scene->path) & planned_layers[i].pens)
      x = paint_key (&planned_layers[i], cr, style, x);

  if (stock->kind != SG_STOCK_UNKNOWN)
    paint_key (&(Layer){ stock->is_assumed ? N_ ("Assumed stock") : N_ ("Stock"), 0, -1, 0.7, 0 },
               cr, style, x);
}

static void
paint_marker (SgVector marker,
              cairo_t *cr,
              const SgChartStyle *style,
              const SgProjection *projection)
{
  SgVector place = sg_projection_apply (projection, marker);

  if (!(fabs (place.x) + fabs (place.y) < 1e5))
    return;

  cairo_new_path (cr);
  cairo_arc (cr, place.x, place.y, 0.55 * style->text_size, 0, 2 * G_PI);
  sg_paint_set_color (cr, style->ground);
  cairo_set_line_width (cr, 4);
  cairo_stroke_preserve (cr);
  sg_paint_set_color (cr, style->ink);
  cairo_set_line_width (cr, 2);
  cairo_stroke (cr);
}

static void
paint_scene (const SgPathPicture *self,
             cairo_t *cr,
             const SgChartStyle *style,
             const SgProjection *projection)
{
  gboolean has_highlight = self->highlight_from_s < self->highlight_to_s;

  if (self->scene->stock.kind != SG_STOCK_UNKNOWN)
    paint_stock (&self->scene->stock, cr, style, projection);

  paint_paths (self, cr, style, projection, -INFINITY, INFINITY,
               has_highlight ? OUTSIDE_HIGHLIGHT : 1);
  if (has_highlight)
    paint_paths (self, cr, style, projection, self->highlight_from_s, self->highlight_to_s, 1);
}

void
sg_path_picture_paint (cairo_t *cr,
                       const SgChartStyle *style,
                       double width,
                       double height,
                       gpointer picture)
{
  const SgPathPicture *self = picture;
  SgProjection projection = sg_path_picture_project (self, style, width, height);
  double scale_width = SG_PART_SCALE_WIDTH * style->text_size;

  if (self->camera.plane != SG_VIEW_3D)
    paint_frame (self, cr, style, &projection);

  cairo_save (cr);
  cairo_rectangle (cr, projection.area.x, projection.area.y, projection.area.width,
                   projection.area.height);
  cairo_clip (cr);
  if (self->verification != NULL)
    sg_part_paint (self->verification, cr, style, &projection);
  else
    paint_scene (self, cr, style, &projection);
  paint_marker (self->marker, cr, style, &projection);
  cairo_restore (cr);

  if (self->camera.plane == SG_VIEW_3D)
    paint_bearings (self, cr, style, &projection);

  if (self->verification != NULL)
    sg_part_paint_scale (self->verification, cr, style,
                         (SgRect){ width - scale_width, style->text_size / 2, scale_width,
                                   height - style->text_size },
                         self->unit);
  else
    paint_legend (self, cr, style);
}
