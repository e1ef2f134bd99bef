/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/path/sg-line-mask.h"

#include <math.h>

struct _SgLineMask
{
  cairo_surface_t *surface;
  guint8 *pixels;
  int sizes[2]; /* along X and Y */
  int steps[2]; /* bytes to the next pixel */
  double line_width;
  double dash;
};

SgLineMask *
sg_line_mask_new (int width, int height, double line_width, double dash)
{
  SgLineMask *self = g_new0 (SgLineMask, 1);

  self->surface = cairo_image_surface_create (CAIRO_FORMAT_A8, width, height);
  self->pixels = cairo_image_surface_get_data (self->surface);
  self->sizes[0] = cairo_image_surface_get_width (self->surface);
  self->sizes[1] = cairo_image_surface_get_height (self->surface);
  self->steps[0] = 1;
  self->steps[1] = cairo_image_surface_get_stride (self->surface);
  self->line_width = line_width;
  self->dash = dash;
  return self;
}

void
sg_line_mask_free (SgLineMask *self)
{
  cairo_surface_destroy (self->surface);
  g_free (self);
}

/* Covers the stretch from @low to @high in a row or column of @size pixels. */
static void
cover (guint8 *pixels, int step, int size, double low, double high)
{
  if (high <= 0 || low >= size)
    return;

  for (int i = (int) MAX (low, 0); i < size && i < high; i++)
    {
      guint8 coverage = (guint8) (G_MAXUINT8 * (MIN (high, i + 1) - MAX (low, i)));
      guint8 *pixel = pixels + (gsize) i * step;

      *pixel = MAX (*pixel, coverage);
    }
}

/* Walks along the axis that the line follows most, and covers its width across that. */
void
sg_line_mask_draw (SgLineMask *self, double x1, double y1, double x2, double y2)
{
  int major = fabs (y2 - y1) > fabs (x2 - x1);
  double from[] = { x1, y1 };
  double to[] = { x2, y2 };
  double slope =
      to[major] != from[major] ? (to[!major] - from[!major]) / (to[major] - from[major]) : 0;
  double stretch = sqrt (1 + slope * slope);
  double half_width = self->line_width * stretch / 2;
  int first = (int) CLAMP (MIN (from[major], to[major]), 0, self->sizes[major]);
  int last = (int) CLAMP (floor (MAX (from[major], to[major])), -1, self->sizes[major] - 1);

  for (int i = first; i <= last; i++)
    {
      double middle = from[!major] + slope * (i + 0.5 - from[major]);

      if (self->dash == 0 || (int) (i * stretch / self->dash) % 2 == 0)
        cover (self->pixels + (gsize) i * self->steps[major], self->steps[!major],
               self->sizes[!major], middle - half_width, middle + half_width);
    }
}

void
sg_line_mask_paint (SgLineMask *self, cairo_t *cr, double x, double y, double density)
{
  cairo_surface_mark_dirty (self->surface);
  cairo_save (cr);
  cairo_translate (cr, x, y);
  cairo_scale (cr, 1 / density, 1 / density);
  cairo_mask_surface (cr, self->surface, 0, 0);
  cairo_restore (cr);
}
