/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/sg-image.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <pango/pangocairo.h>
#include <png.h>
#include <zlib.h>

#include "base/sg-error.h"
#include "base/sg-file.h"

cairo_status_t
sg_image_append_bytes (void *byte_array, const unsigned char *data, unsigned int length)
{
  g_byte_array_append (byte_array, data, length);
  return CAIRO_STATUS_SUCCESS;
}

gboolean
sg_image_can_save (const char *path)
{
  return sg_file_has_suffix (path, ".png") || sg_file_has_suffix (path, ".svg")
         || sg_file_has_suffix (path, ".pdf");
}

void
sg_image_prepare (void)
{
  pango_cairo_font_map_get_default ();
}

static void
append_png_bytes (png_struct *png, png_byte *data, size_t length)
{
  g_byte_array_append (png_get_io_ptr (png), data, (guint) length);
}

static void
flush_nothing (png_struct *png)
{
}

/* cairo's own writer tries five filters on every row, and takes three times as long. In a chart
 * most of a row is like the one above. libpng can only fail for want of memory, and then aborts, as
 * GLib does. */
static void
encode_png (cairo_surface_t *surface, GByteArray *bytes)
{
  png_struct *png = png_create_write_struct (PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
  png_info *info = png_create_info_struct (png);
  gsize height = (gsize) cairo_image_surface_get_height (surface);
  gsize stride = (gsize) cairo_image_surface_get_stride (surface);

  png_set_write_fn (png, bytes, append_png_bytes, flush_nothing);
  png_set_filter (png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
  png_set_compression_strategy (png, Z_RLE);
  png_set_IHDR (png, info, (png_uint_32) cairo_image_surface_get_width (surface),
                (png_uint_32) height, 8, PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                PNG_COMPRESSION_TYPE_BASE, PNG_FILTER_TYPE_BASE);
  png_write_info (png, info);

  /* A pixel is one word in the processor's byte order, with its top byte unused. */
  png_set_filler (png, 0, G_BYTE_ORDER == G_LITTLE_ENDIAN ? PNG_FILLER_AFTER : PNG_FILLER_BEFORE);
  if (G_BYTE_ORDER == G_LITTLE_ENDIAN)
    png_set_bgr (png);

  cairo_surface_flush (surface);
  for (gsize y = 0; y < height; y++)
    png_write_row (png, cairo_image_surface_get_data (surface) + y * stride);
  png_write_end (png, NULL);
  png_destroy_write_struct (&png, &info);
}

static cairo_surface_t *
create_surface (const char *path, int width, int height, GByteArray *bytes)
{
  if (sg_file_has_suffix (path, ".svg"))
    return cairo_svg_surface_create_for_stream (sg_image_append_bytes, bytes, width, height);
  if (sg_file_has_suffix (path, ".pdf"))
    return cairo_pdf_surface_create_for_stream (sg_image_append_bytes, bytes, width, height);
  return cairo_image_surface_create (CAIRO_FORMAT_RGB24, width, height);
}

gboolean
sg_image_save (const char *path,
               int width,
               int height,
               SgPaintFunc paint,
               gpointer user_data,
               GError **error)
{
  SgChartStyle style = sg_chart_style_get_light ();
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  g_autoptr (cairo_surface_t) surface = NULL;
  g_autoptr (cairo_t) cr = NULL;
  cairo_status_t status;

  g_return_val_if_fail (sg_image_can_save (path), FALSE);

  surface = create_surface (path, width, height, bytes);
  cr = cairo_create (surface);
  sg_paint_set_color (cr, style.ground);
  cairo_paint (cr);
  paint (cr, &style, width, height, user_data);

  status = cairo_status (cr);
  if (status == CAIRO_STATUS_SUCCESS
      && cairo_surface_get_type (surface) == CAIRO_SURFACE_TYPE_IMAGE)
    encode_png (surface, bytes);
  cairo_surface_finish (surface);

  if (status != CAIRO_STATUS_SUCCESS)
    return sg_set_error_at (error, SG_ERROR_FAILED, path, 0, "%s", cairo_status_to_string (status));
  return sg_file_save (path, bytes->data, bytes->len, error);
}
