/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/spc/sg-bar-list.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-time.h"
#include "history/sg-history-summary.h"
#include "series/sg-series-text.h"

/* In text sizes. */
#define ROW_HEIGHT 2.1
#define BAR_HEIGHT 1.2
#define GAP        0.8

#define LARGEST_LABEL_SHARE 0.45

typedef struct
{
  char *label;
  char *figures;
  double length;
  double failed;
  int source;
} Bar;

struct _SgBarList
{
  GArray *bars;
  const char *empty_text;
};

static void
bar_clear (gpointer data)
{
  Bar *bar = data;

  g_free (bar->label);
  g_free (bar->figures);
}

static SgBarList *
bar_list_new (const char *empty_text)
{
  SgBarList *self = g_new (SgBarList, 1);

  self->bars = g_array_new (FALSE, FALSE, sizeof (Bar));
  g_array_set_clear_func (self->bars, bar_clear);
  self->empty_text = empty_text;

  return self;
}

static guint64
count_failures (const GPtrArray *failures, guint from, guint to)
{
  guint64 count = 0;

  for (guint i = from; i < to; i++)
    count += ((const SgSeriesCount *) failures->pdata[i])->results[SG_VERDICT_FAIL];

  return count;
}

SgBarList *
sg_bar_list_new_pareto (const GPtrArray *failures, guint most_bars)
{
  SgBarList *self = bar_list_new (_ ("Nothing failed"));
  double total = (double) count_failures (failures, 0, failures->len);

  for (guint i = 0; i < MIN (failures->len, most_bars); i++)
    {
      const SgSeriesCount *series = failures->pdata[i];
      guint end = i + 1 == most_bars ? failures->len : i + 1;
      double count = (double) count_failures (failures, i, end);
      g_autofree char *so_far =
          sg_format_percentage ((double) count_failures (failures, 0, end) / total);
      Bar bar = { .figures = g_strdup_printf ("%.0f  (Σ %s)", count, so_far),
                  .length = count,
                  .failed = count,
                  .source = end == i + 1 ? (int) i : -1 };

      if (end == i + 1)
        bar.label = sg_series_format_title (series->part, series->feature, series->characteristic);
      else
        bar.label = g_strdup_printf (ngettext ("%u other", "%u others", end - i), end - i);
      g_array_append_val (self->bars, bar);
    }

  return self;
}

SgBarList *
sg_bar_list_new_shifts (const GPtrArray *shifts, guint most_bars)
{
  SgBarList *self = bar_list_new (_ ("No shift has results"));

  for (guint i = shifts->len - MIN (shifts->len, most_bars); i < shifts->len; i++)
    {
      const SgShiftYield *shift = shifts->pdata[i];
      g_autofree char *day = sg_time_format_local (shift->from, "%a %F");
      g_autofree char *yield = sg_format_percentage (shift->yield.first_pass_yield);
      guint parts = (guint) shift->yield.parts;
      Bar bar = { g_strjoin (" · ", day, shift->name, NULL),
                  g_strdup_printf (ngettext ("%s of %u part", "%s of %u parts", parts), yield,
                                   parts),
                  parts, (double) shift->yield.failed_parts, (int) i };

      g_array_append_val (self->bars, bar);
    }

  return self;
}

void
sg_bar_list_free (SgBarList *self)
{
  if (self == NULL)
    return;

  g_array_unref (self->bars);
  g_free (self);
}

double
sg_bar_list_get_height (const SgBarList *self, const SgChartStyle *style)
{
  return ceil (MAX (self->bars->len, 1) * ROW_HEIGHT * style->text_size);
}

int
sg_bar_list_pick (const SgBarList *self, const SgChartStyle *style, double y)
{
  double row = y / (ROW_HEIGHT * style->text_size);

  return row >= 0 && row < self->bars->len ? g_array_index (self->bars, Bar, (guint) row).source
                                           : -1;
}

char *
sg_bar_list_describe (const SgBarList *self)
{
  GString *text = g_string_new (self->bars->len == 0 ? self->empty_text : NULL);

  for (guint i = 0; i < self->bars->len; i++)
    g_string_append_printf (text, "%s: %s\n", g_array_index (self->bars, Bar, i).label,
                            g_array_index (self->bars, Bar, i).figures);

  return g_string_free (text, FALSE);
}

static void
fill_bar (cairo_t *cr, const SgChartStyle *style, SgColor color, double x, double y, double length)
{
  sg_paint_set_color (cr, color);
  cairo_rectangle (cr, round (x), round (y - BAR_HEIGHT * style->text_size / 2), ceil (length),
                   round (BAR_HEIGHT * style->text_size));
  cairo_fill (cr);
}

void
sg_bar_list_paint (cairo_t *cr,
                   const SgChartStyle *style,
                   double width,
                   double height,
                   gpointer list)
{
  const SgBarList *self = list;
  double size = style->text_size;
  double label_width = 0, figures_width = 0, longest = 1, scale;

  sg_paint_set_color (cr, style->faint_ink);
  if (self->bars->len == 0)
    sg_paint_text (cr, style, self->empty_text, 0, ROW_HEIGHT * size / 2, SG_TEXT_PLAIN, width);

  for (guint i = 0; i < self->bars->len; i++)
    {
      const Bar *bar = &g_array_index (self->bars, Bar, i);

      label_width =
          MAX (label_width, sg_paint_measure_text (cr, style, bar->label, SG_TEXT_PLAIN) + 1);
      figures_width =
          MAX (figures_width, sg_paint_measure_text (cr, style, bar->figures, SG_TEXT_PLAIN));
      longest = MAX (longest, bar->length);
    }
  label_width = MIN (label_width, LARGEST_LABEL_SHARE * width);
  scale = MAX (width - label_width - figures_width - 2 * GAP * size, 0) / longest;

  for (guint i = 0; i < self->bars->len; i++)
    {
      const Bar *bar = &g_array_index (self->bars, Bar, i);
      double y = (i + 0.5) * ROW_HEIGHT * size;

      fill_bar (cr, style, sg_color_mix (style->ground, style->faint_ink, 0.35),
                label_width + GAP * size, y, bar->length * scale);
      fill_bar (cr, style, style->verdicts[SG_VERDICT_FAIL], label_width + GAP * size, y,
                bar->failed * scale);
      sg_paint_set_color (cr, style->ink);
      sg_paint_text (cr, style, bar->label, 0, y, SG_TEXT_PLAIN, label_width);
      sg_paint_text (cr, style, bar->figures, width, y, SG_TEXT_ENDING, 0);
    }
}
