/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "report/sg-pdf.h"

#include <cairo-pdf.h>
#include <glib/gi18n.h>
#include <pango/pangocairo.h>

#include "base/sg-error.h"
#include "base/sg-file.h"
#include "base/sg-text.h"
#include "base/sg-time.h"
#include "chart/sg-image.h"

#define POINTS_PER_PIXEL 0.75
#define PAGE_WIDTH       793.7
#define PAGE_HEIGHT      1122.5
#define MARGIN           ((PAGE_WIDTH - SG_PDF_WIDTH) / 2)
#define BODY_HEIGHT      (PAGE_HEIGHT - 2 * MARGIN - 12)
#define GAP              8.0
#define ROW_TINT         0.16
#define CELL_PADDING     4.0
/* So that no row is ever taller than a page. */
#define MOST_CELL_LINES 30
/* A heading takes this much of what follows it to the next page. */
#define HEADING_FOLLOW 70.0

typedef struct
{
  double size;
  PangoWeight weight;
  double grey;
} Style;

static const Style title_style = { 24, PANGO_WEIGHT_BOLD, 0.1 };
static const Style heading_style = { 16, PANGO_WEIGHT_BOLD, 0.1 };
static const Style body_style = { 11, PANGO_WEIGHT_NORMAL, 0.1 };
static const Style quiet_style = { 10, PANGO_WEIGHT_NORMAL, 0.35 };
static const Style cell_style = { 10, PANGO_WEIGHT_NORMAL, 0.1 };
static const Style column_style = { 10, PANGO_WEIGHT_BOLD, 0.1 };

struct _SgPdf
{
  char *title;
  /* Pages are recorded first, as each footer states how many there are. */
  GPtrArray *pages;
  cairo_t *cr;
  PangoContext *context;
  double y;
  SgChartStyle chart_style;

  const SgPdfColumn *columns;
  guint n_columns;
  gboolean needs_column_titles;
};

static PangoLayout *
lay_out (SgPdf *self, const char *text, const Style *style, double width)
{
  g_autoptr (PangoFontDescription) font = pango_font_description_from_string ("Sans");
  g_autofree char *valid = g_utf8_make_valid (sg_text_or_empty (text), -1);
  PangoLayout *layout = pango_layout_new (self->context);

  pango_font_description_set_absolute_size (font, style->size * PANGO_SCALE);
  pango_font_description_set_weight (font, style->weight);
  pango_layout_set_font_description (layout, font);
  pango_layout_set_width (layout, pango_units_from_double (width));
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_text (layout, valid, -1);

  return layout;
}

static double
get_height (PangoLayout *layout)
{
  int height;

  pango_layout_get_size (layout, NULL, &height);

  return pango_units_to_double (height);
}

static void
show (cairo_t *cr, PangoLayout *layout, const Style *style, double x, double y)
{
  cairo_set_source_rgb (cr, style->grey, style->grey, style->grey);
  cairo_move_to (cr, x, y);
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
}

static void
start_page (SgPdf *self)
{
  cairo_surface_t *page = cairo_recording_surface_create (
      CAIRO_CONTENT_COLOR_ALPHA, &(cairo_rectangle_t){ 0, 0, PAGE_WIDTH, PAGE_HEIGHT });

  g_ptr_array_add (self->pages, page);
  g_clear_pointer (&self->cr, cairo_destroy);
  self->cr = cairo_create (page);
  cairo_translate (self->cr, MARGIN, MARGIN);
  self->y = 0;
  self->needs_column_titles = TRUE;
}

void
sg_pdf_reserve (SgPdf *self, double height)
{
  g_return_if_fail (self != NULL);

  if (self->y > 0 && self->y + height > BODY_HEIGHT)
    start_page (self);
}

/* Line by line, so that a text of any length can break across pages. */
static void
add_text (SgPdf *self, const char *text, const Style *style)
{
  g_autoptr (PangoLayout) layout = lay_out (self, text, style, SG_PDF_WIDTH);

  for (GSList *line = pango_layout_get_lines_readonly (layout); line != NULL; line = line->next)
    {
      PangoRectangle extents;

      pango_layout_line_get_extents (line->data, NULL, &extents);
      sg_pdf_reserve (self, pango_units_to_double (extents.height));
      cairo_set_source_rgb (self->cr, style->grey, style->grey, style->grey);
      cairo_move_to (self->cr, 0, self->y - pango_units_to_double (extents.y));
      pango_cairo_show_layout_line (self->cr, line->data);
      self->y += pango_units_to_double (extents.height);
    }
  cairo_new_path (self->cr);
  self->y += GAP / 2;
}

static PangoContext *
create_context (void)
{
  PangoContext *context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  cairo_font_options_t *options = cairo_font_options_create ();

  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  pango_cairo_context_set_font_options (context, options);
  pango_context_set_round_glyph_positions (context, FALSE);
  cairo_font_options_destroy (options);

  return context;
}

SgPdf *
sg_pdf_new (const char *title, const char *subtitle)
{
  SgPdf *self;

  g_return_val_if_fail (title != NULL, NULL);

  self = g_new0 (SgPdf, 1);
  self->title = g_utf8_make_valid (title, -1);
  self->pages = g_ptr_array_new_with_free_func ((GDestroyNotify) cairo_surface_destroy);
  self->context = create_context ();
  self->chart_style = sg_chart_style_get_light ();
  self->chart_style.text_size = cell_style.size;
  start_page (self);

  add_text (self, title, &title_style);
  if (subtitle != NULL)
    add_text (self, subtitle, &body_style);

  return self;
}

void
sg_pdf_free (SgPdf *self)
{
  if (self == NULL)
    return;

  cairo_destroy (self->cr);
  g_ptr_array_unref (self->pages);
  g_object_unref (self->context);
  g_free (self->title);
  g_free (self);
}

void
sg_pdf_add_heading (SgPdf *self, const char *text)
{
  g_return_if_fail (self != NULL);

  sg_pdf_reserve (self, 2 * heading_style.size + HEADING_FOLLOW);
  if (self->y > 0)
    self->y += heading_style.size * 0.75;
  add_text (self, text, &heading_style);
}

void
sg_pdf_add_paragraph (SgPdf *self, const char *text)
{
  g_return_if_fail (self != NULL);

  add_text (self, text, &body_style);
}

void
sg_pdf_add_paragraphs (SgPdf *self, const char *const *texts)
{
  for (guint i = 0; texts[i] != NULL; i++)
    sg_pdf_add_paragraph (self, texts[i]);
}

const SgChartStyle *
sg_pdf_get_chart_style (SgPdf *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  return &self->chart_style;
}

void
sg_pdf_add_chart (SgPdf *self, double height, SgPaintFunc paint, gpointer user_data)
{
  g_return_if_fail (self != NULL && paint != NULL);

  height = MIN (height, BODY_HEIGHT);
  sg_pdf_reserve (self, height);

  cairo_save (self->cr);
  cairo_translate (self->cr, 0, self->y);
  cairo_rectangle (self->cr, 0, 0, SG_PDF_WIDTH, height);
  cairo_clip (self->cr);
  paint (self->cr, &self->chart_style, SG_PDF_WIDTH, height, user_data);
  cairo_restore (self->cr);
  cairo_new_path (self->cr);

  self->y += height + GAP;
}

static double
get_column_width (const SgPdf *self, guint column)
{
  double total = 0;

  for (guint i = 0; i < self->n_columns; i++)
    total += self->columns[i].weight;

  return SG_PDF_WIDTH * self->columns[column].weight / total;
}

/* With @cells NULL, the column titles. */
static GPtrArray *
lay_out_row (SgPdf *self, const char *const *cells, double *height)
{
  const Style *style = cells != NULL ? &cell_style : &column_style;
  GPtrArray *layouts = g_ptr_array_new_with_free_func (g_object_unref);

  *height = 0;
  for (guint i = 0; i < self->n_columns; i++)
    {
      PangoLayout *layout = lay_out (self, cells != NULL ? cells[i] : self->columns[i].title, style,
                                     get_column_width (self, i) - 2 * CELL_PADDING);

      pango_layout_set_alignment (layout, self->columns[i].is_numeric ? PANGO_ALIGN_RIGHT
                                                                      : PANGO_ALIGN_LEFT);
      if (pango_layout_get_line_count (layout) > MOST_CELL_LINES)
        {
          pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
          pango_layout_set_height (layout, pango_units_from_double (MOST_CELL_LINES * style->size));
        }
      *height = MAX (*height, get_height (layout) + CELL_PADDING + 2);
      g_ptr_array_add (layouts, layout);
    }

  return layouts;
}

static void
show_row (SgPdf *self, GPtrArray *layouts, double height, double rule_grey)
{
  double x = 0;

  for (guint i = 0; i < layouts->len; i++)
    {
      show (self->cr, layouts->pdata[i], &cell_style, x + CELL_PADDING,
            self->y + CELL_PADDING / 2 + 1);
      x += get_column_width (self, i);
    }

  self->y += height;
  cairo_set_source_rgb (self->cr, rule_grey, rule_grey, rule_grey);
  cairo_rectangle (self->cr, 0, self->y - 0.6, SG_PDF_WIDTH, 0.6);
  cairo_fill (self->cr);
}

static void
add_column_titles (SgPdf *self, double first_row_height)
{
  gboolean has_titles = FALSE;

  for (guint i = 0; i < self->n_columns; i++)
    has_titles |= self->columns[i].title != NULL;

  if (has_titles)
    {
      double height;
      g_autoptr (GPtrArray) layouts = lay_out_row (self, NULL, &height);

      sg_pdf_reserve (self, height + first_row_height);
      show_row (self, layouts, height, 0.2);
    }
  self->needs_column_titles = FALSE;
}

void
sg_pdf_begin_table (SgPdf *self, const SgPdfColumn *columns, guint n_columns)
{
  g_return_if_fail (self != NULL && columns != NULL && n_columns > 0);

  self->columns = columns;
  self->n_columns = n_columns;
  self->needs_column_titles = TRUE;
}

void
sg_pdf_add_row (SgPdf *self, const char *const *cells, SgVerdict verdict)
{
  g_autoptr (GPtrArray) layouts = NULL;
  double height;

  g_return_if_fail (self != NULL && self->columns != NULL && cells != NULL);

  layouts = lay_out_row (self, cells, &height);
  sg_pdf_reserve (self, height);
  if (self->needs_column_titles)
    add_column_titles (self, height);

  if (verdict >= SG_VERDICT_CAUTION)
    {
      sg_paint_set_color (self->cr, sg_color_mix (self->chart_style.ground,
                                                  self->chart_style.verdicts[verdict], ROW_TINT));
      cairo_rectangle (self->cr, 0, self->y, SG_PDF_WIDTH, height);
      cairo_fill (self->cr);
    }
  show_row (self, layouts, height, 0.85);
}

void
sg_pdf_end_table (SgPdf *self)
{
  g_return_if_fail (self != NULL);

  self->columns = NULL;
  self->y += GAP;
}

static void
show_footer (SgPdf *self, cairo_t *cr, guint page)
{
  g_autofree char *now = sg_time_format_local (g_get_real_time (), "%F %R");
  g_autofree char *origin = g_strdup_printf ("%s · Shopgauge · %s", self->title, now);
  g_autofree char *number = g_strdup_printf (_ ("Page %u of %u"), page + 1, self->pages->len);
  g_autoptr (PangoLayout) left = lay_out (self, origin, &quiet_style, SG_PDF_WIDTH * 0.75);
  g_autoptr (PangoLayout) right = lay_out (self, number, &quiet_style, SG_PDF_WIDTH);

  pango_layout_set_ellipsize (left, PANGO_ELLIPSIZE_MIDDLE);
  pango_layout_set_alignment (right, PANGO_ALIGN_RIGHT);
  show (cr, left, &quiet_style, MARGIN, PAGE_HEIGHT - MARGIN);
  show (cr, right, &quiet_style, MARGIN, PAGE_HEIGHT - MARGIN);
}

gboolean
sg_pdf_save (SgPdf *self, const char *path, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  cairo_surface_t *surface;
  cairo_status_t status;
  cairo_t *cr;

  g_return_val_if_fail (self != NULL && path != NULL, FALSE);

  surface = cairo_pdf_surface_create_for_stream (
      sg_image_append_bytes, bytes, PAGE_WIDTH * POINTS_PER_PIXEL, PAGE_HEIGHT * POINTS_PER_PIXEL);
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, self->title);
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Shopgauge");
  cr = cairo_create (surface);
  cairo_scale (cr, POINTS_PER_PIXEL, POINTS_PER_PIXEL);
  for (guint i = 0; i < self->pages->len; i++)
    {
      cairo_set_source_surface (cr, self->pages->pdata[i], 0, 0);
      cairo_paint (cr);
      show_footer (self, cr, i);
      cairo_show_page (cr);
    }

  status = cairo_status (cr);
  cairo_destroy (cr);
  cairo_surface_finish (surface);
  status = status != CAIRO_STATUS_SUCCESS ? status : cairo_surface_status (surface);
  cairo_surface_destroy (surface);
  if (status != CAIRO_STATUS_SUCCESS)
    return sg_set_error_at (error, SG_ERROR_FAILED, path, 0,
                            _ ("The document could not be drawn: %s"),
                            cairo_status_to_string (status));

  return sg_file_save (path, bytes->data, bytes->len, error);
}
