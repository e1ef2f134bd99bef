/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/path/sg-part-painter.h"

#include <float.h>

#include "base/sg-number.h"

#define N_SHADES      257
#define AMBIENT_LIGHT 0.42

/* Just past the tolerance, a colour is already this far from that of metal. */
#define FIRST_TINT 0.45

typedef struct
{
  double tolerance;
  double range;
  SgColor shades[N_SHADES];
} ColorMap;

typedef struct
{
  float x;
  float y;
  float nearness;
  float deviation;
} Corner;

typedef struct
{
  int width;
  int height;
  int stride;
  guint32 *pixels;
  float *nearness;
  ColorMap colors;
} Raster;

static void
color_map_init (ColorMap *self, const SgVerification *verification, const SgChartStyle *style)
{
  static const SgColor metal = { 0.82, 0.83, 0.85 };
  const SgVerificationSummary *summary = sg_verification_get_summary (verification);

  self->tolerance = summary->tolerance;
  self->range = MAX (MAX (summary->max_gouge, summary->max_excess), 2 * summary->tolerance);

  /* The middle shade is for all within the tolerance; the others run from there to each end of the
   * range. */
  for (int i = 0; i < N_SHADES; i++)
    {
      double share = 2.0 * i / (N_SHADES - 1) - 1;
      SgColor full = share < 0 ? style->verdicts[SG_VERDICT_FAIL] : style->series[0];

      self->shades[i] =
          share == 0 ? metal
                     : sg_color_mix (metal, full, FIRST_TINT + (1 - FIRST_TINT) * fabs (share));
    }
}

static SgColor
color_map_get (const ColorMap *self, double deviation)
{
  int middle = N_SHADES / 2;
  double beyond = (fabs (deviation) - self->tolerance) / (self->range - self->tolerance);
  int steps = beyond > 0 ? 1 + (int) (MIN (beyond, 1) * (middle - 1)) : 0;

  return self->shades[deviation < 0 ? middle - steps : middle + steps];
}

static guint32
pack_pixel (SgColor color, double light)
{
  return 0xff000000U | (guint32) (255 * color.red * light) << 16
         | (guint32) (255 * color.green * light) << 8 | (guint32) (255 * color.blue * light);
}

/* Twice the area of the triangle from @a to @b to the point; positive when it runs
 * counter-clockwise as seen. */
static double
get_turn (const Corner *a, const Corner *b, double x, double y)
{
  return ((double) b->y - a->y) * (x - a->x) - ((double) b->x - a->x) * (y - a->y);
}

static double
get_light (const SgMesh *mesh, const SgMeshTriangle *triangle, SgVector lamp)
{
  return AMBIENT_LIGHT
         + (1 - AMBIENT_LIGHT) * MAX (sg_vector_dot (sg_mesh_get_normal (mesh, triangle), lamp), 0);
}

/* The pixels whose middles lie between the least and the most of three coordinates. */
static void
get_pixel_range (float a, float b, float c, int size, int *first, int *last)
{
  *first = (int) CLAMP (ceilf (MIN (a, MIN (b, c)) - 0.5F), 0, size);
  *last = (int) CLAMP (floorf (MAX (a, MAX (b, c)) - 0.5F), -1, size - 1);
}

static void
fill_triangle (Raster *raster,
               const SgMesh *mesh,
               const SgMeshTriangle *triangle,
               const Corner *corners,
               SgVector lamp)
{
  const Corner *a = &corners[triangle->corners[0]];
  const Corner *b = &corners[triangle->corners[1]];
  const Corner *c = &corners[triangle->corners[2]];
  double area = get_turn (a, b, c->x, c->y);
  double light = NAN;
  int left, right, top, bottom;

  if (area <= 0)
    return;

  get_pixel_range (a->x, b->x, c->x, raster->width, &left, &right);
  get_pixel_range (a->y, b->y, c->y, raster->height, &top, &bottom);

  for (int y = top; y <= bottom; y++)
    for (int x = left; x <= right; x++)
      {
        double of_a = get_turn (b, c, x + 0.5, y + 0.5);
        double of_b = get_turn (c, a, x + 0.5, y + 0.5);
        double of_c = get_turn (a, b, x + 0.5, y + 0.5);
        gsize index = (gsize) y * raster->stride + x;
        float nearness;

        if (of_a < 0 || of_b < 0 || of_c < 0)
          continue;

        nearness = (float) ((of_a * a->nearness + of_b * b->nearness + of_c * c->nearness) / area);
        if (nearness <= raster->nearness[index])
          continue;

        if (isnan (light))
          light = get_light (mesh, triangle, lamp);

        raster->nearness[index] = nearness;
        raster->pixels[index] =
            pack_pixel (color_map_get (&raster->colors, (of_a * a->deviation + of_b * b->deviation
                                                         + of_c * c->deviation)
                                                            / area),
                        light);
      }
}

static void
fill_mesh (Raster *raster, const SgMesh *mesh, const SgProjection *pixels)
{
  g_autofree Corner *corners = g_new (Corner, mesh->vertices->len);
  SgVector lamp = sg_vector_normalize (sg_vector_advance (
      sg_vector_advance (pixels->toward, pixels->up, 0.8), pixels->right, -0.45));

  for (guint i = 0; i < mesh->vertices->len; i++)
    {
      SgVector place = sg_projection_apply (pixels, sg_mesh_get_point (mesh, i));

      corners[i] = (Corner){ (float) place.x, (float) place.y, (float) place.z,
                             g_array_index (mesh->vertices, SgMeshVertex, i).deviation };
    }

  for (guint i = 0; i < mesh->triangles->len; i++)
    fill_triangle (raster, mesh, &g_array_index (mesh->triangles, SgMeshTriangle, i), corners,
                   lamp);
}

void
sg_part_paint (const SgVerification *verification,
               cairo_t *cr,
               const SgChartStyle *style,
               const SgProjection *projection)
{
  SgProjection pixels;
  double density = sg_projection_to_pixels (projection, cr, &pixels);
  g_autoptr (cairo_surface_t) image = cairo_image_surface_create (
      CAIRO_FORMAT_ARGB32, (int) ceil (pixels.area.width), (int) ceil (pixels.area.height));
  Raster raster = {
    .width = cairo_image_surface_get_width (image),
    .height = cairo_image_surface_get_height (image),
    .stride = cairo_image_surface_get_stride (image) / (int) sizeof (guint32),
    .pixels = (guint32 *) cairo_image_surface_get_data (image),
  };
  gsize n_pixels = (gsize) raster.stride * raster.height;
  g_autofree float *nearness = g_new (float, n_pixels);

  for (gsize i = 0; i < n_pixels; i++)
    nearness[i] = -FLT_MAX;

  raster.nearness = nearness;
  color_map_init (&raster.colors, verification, style);
  fill_mesh (&raster, sg_verification_get_mesh (verification), &pixels);
  cairo_surface_mark_dirty (image);

  cairo_save (cr);
  cairo_translate (cr, projection->area.x, projection->area.y);
  cairo_scale (cr, 1 / density, 1 / density);
  cairo_set_source_surface (cr, image, 0, 0);
  cairo_paint (cr);
  cairo_restore (cr);
}

void
sg_part_paint_scale (const SgVerification *verification,
                     cairo_t *cr,
                     const SgChartStyle *style,
                     SgRect bounds,
                     SgLengthUnit unit)
{
  SgConversion length = sg_units_convert ("mm", unit);
  double line = 1.5 * style->text_size;
  SgRect bar = { bounds.x + line / 2, round (bounds.y + 1.5 * line), style->text_size,
                 round (bounds.height - 3 * line) };
  int n_rows = (int) bar.height;
  ColorMap colors;

  color_map_init (&colors, verification, style);

  /* The tolerance takes the middle fifth whatever its size, so that the labels never meet. */
  for (int i = 0; i < n_rows; i++)
    {
      double place = 1 - 2 * (i + 0.5) / n_rows;
      double size =
          colors.tolerance + (fabs (place) - 0.2) / 0.8 * (colors.range - colors.tolerance);

      sg_paint_set_color (cr,
                          color_map_get (&colors, fabs (place) < 0.2 ? 0 : copysign (size, place)));
      cairo_rectangle (cr, bar.x, bar.y + i, bar.width, MIN (2, n_rows - i));
      cairo_fill (cr);
    }

  sg_paint_set_color (cr, style->ink);
  sg_paint_text (cr, style, sg_deviation_kind_get_label (SG_DEVIATION_EXCESS), bar.x,
                 bounds.y + line / 2, SG_TEXT_BOLD, bounds.width - line / 2);
  sg_paint_text (cr, style, sg_deviation_kind_get_label (SG_DEVIATION_GOUGE), bar.x,
                 bounds.y + bounds.height - line / 2, SG_TEXT_BOLD, bounds.width - line / 2);

  sg_paint_set_color (cr, style->faint_ink);
  for (int i = 0; i < 4; i++)
    {
      static const double places[] = { 0, 0.4, 0.6, 1 };
      char number[SG_NUMBER_SIZE];
      g_autofree char *label = g_strdup_printf (
          "%s %s",
          sg_number_format_local (number,
                                  (i % 3 == 0 ? colors.range : colors.tolerance) * length.factor,
                                  3 + length.extra_decimals),
          length.unit);

      sg_paint_text (cr, style, label, bar.x + bar.width + line / 4, bar.y + places[i] * bar.height,
                     SG_TEXT_PLAIN, 0);
    }
}
