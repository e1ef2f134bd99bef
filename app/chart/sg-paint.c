/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/sg-paint.h"

#include <math.h>
#include <pango/pangocairo.h>

#include "base/sg-text.h"

void
sg_paint_set_color (cairo_t *cr, SgColor color)
{
  cairo_set_source_rgb (cr, color.red, color.green, color.blue);
}

void
sg_paint_set_translucent (cairo_t *cr, SgColor color, double alpha)
{
  cairo_set_source_rgba (cr, color.red, color.green, color.blue, alpha);
}

static PangoLayout *
create_layout (cairo_t *cr)
{
  PangoLayout *layout = pango_cairo_create_layout (cr);
  PangoAttrList *attributes = pango_attr_list_new ();

  pango_attr_list_insert (attributes, pango_attr_font_features_new ("tnum"));
  pango_layout_set_attributes (layout, attributes);
  pango_attr_list_unref (attributes);

  pango_context_set_round_glyph_positions (pango_layout_get_context (layout), FALSE);
  pango_layout_set_single_paragraph_mode (layout, TRUE);
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  return layout;
}

/* A chart has dozens of labels, so they share a layout that lives as long as cr. */
static PangoLayout *
lay_out (cairo_t *cr,
         const SgChartStyle *style,
         const char *text,
         SgTextFlags flags,
         double max_width)
{
  static const cairo_user_data_key_t key;
  PangoLayout *layout = cairo_get_user_data (cr, &key);
  PangoFontDescription *font = pango_font_description_new ();

  if (layout == NULL)
    {
      layout = create_layout (cr);
      cairo_set_user_data (cr, &key, layout, g_object_unref);
    }
  pango_cairo_update_layout (cr, layout);

  pango_font_description_set_family (font, style->font_family);
  pango_font_description_set_absolute_size (font, style->text_size * PANGO_SCALE);
  pango_font_description_set_weight (font, flags & SG_TEXT_BOLD ? PANGO_WEIGHT_BOLD
                                                                : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description (layout, font);
  pango_font_description_free (font);

  pango_layout_set_width (layout, max_width > 0 ? pango_units_from_double (max_width) : -1);
  pango_layout_set_text (layout, sg_text_or_empty (text), -1);
  return layout;
}

double
sg_paint_text (cairo_t *cr,
               const SgChartStyle *style,
               const char *text,
               double x,
               double y,
               SgTextFlags flags,
               double max_width)
{
  PangoLayout *layout;
  PangoRectangle extents;
  double width, height;

  if (cairo_status (cr) != CAIRO_STATUS_SUCCESS || !isfinite (x + y))
    return 0;

  cairo_save (cr);
  cairo_translate (cr, x, y);
  if (flags & SG_TEXT_UPWARDS)
    cairo_rotate (cr, -G_PI_2);

  layout = lay_out (cr, style, text, flags, max_width);
  pango_layout_get_extents (layout, NULL, &extents);
  width = pango_units_to_double (extents.width);
  height = pango_units_to_double (extents.height);

  cairo_move_to (cr,
                 -pango_units_to_double (extents.x)
                     - (flags & SG_TEXT_ENDING     ? width
                        : flags & SG_TEXT_CENTERED ? width / 2
                                                   : 0),
                 flags & SG_TEXT_ABOVE   ? -height
                 : flags & SG_TEXT_BELOW ? 0
                                         : -height / 2);
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
  cairo_restore (cr);
  return width;
}

double
sg_paint_measure_text (cairo_t *cr, const SgChartStyle *style, const char *text, SgTextFlags flags)
{
  int width = 0;

  if (cairo_status (cr) == CAIRO_STATUS_SUCCESS)
    pango_layout_get_size (lay_out (cr, style, text, flags, 0), &width, NULL);
  return pango_units_to_double (width);
}

void
sg_paint_rule (cairo_t *cr, double x1, double y1, double x2, double y2)
{
  cairo_rectangle (cr, floor (MIN (x1, x2)), floor (MIN (y1, y2)), MAX (round (fabs (x2 - x1)), 1),
                   MAX (round (fabs (y2 - y1)), 1));
  cairo_fill (cr);
}

void
sg_paint_verdict_marker (cairo_t *cr,
                         const SgChartStyle *style,
                         SgVerdict verdict,
                         double x,
                         double y,
                         double radius)
{
  cairo_save (cr);
  cairo_new_path (cr);
  sg_paint_set_color (cr, style->verdicts[verdict]);

  switch (verdict)
    {
    case SG_VERDICT_NONE:
      cairo_arc (cr, x, y, 0.8 * radius, 0, 2 * G_PI);
      cairo_set_line_width (cr, 0.4 * radius);
      cairo_stroke (cr);
      break;
    case SG_VERDICT_PASS:
      cairo_arc (cr, x, y, radius, 0, 2 * G_PI);
      cairo_fill (cr);
      break;
    case SG_VERDICT_CAUTION:
      cairo_move_to (cr, x, y - 1.4 * radius);
      cairo_line_to (cr, x + 1.4 * radius, y + radius);
      cairo_line_to (cr, x - 1.4 * radius, y + radius);
      cairo_fill (cr);
      break;
    case SG_VERDICT_FAIL:
      cairo_move_to (cr, x - radius, y - radius);
      cairo_line_to (cr, x + radius, y + radius);
      cairo_move_to (cr, x + radius, y - radius);
      cairo_line_to (cr, x - radius, y + radius);
      cairo_set_line_width (cr, 0.75 * radius);
      cairo_stroke (cr);
      break;
    }
  cairo_restore (cr);
}
