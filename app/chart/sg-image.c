/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/sg-image.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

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
    status = cairo_surface_write_to_png_stream (surface, sg_image_append_bytes, bytes);
  cairo_surface_finish (surface);

  if (status != CAIRO_STATUS_SUCCESS)
    return sg_set_error_at (error, SG_ERROR_FAILED, path, 0, "%s", cairo_status_to_string (status));
  return sg_file_save (path, bytes->data, bytes->len, error);
}
