/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <locale.h>
#include <math.h>
#include <xlsxwriter.h>

#include "base/sg-error.h"
#include "base/sg-file.h"
#include "base/sg-time.h"
#include "base/sg-units.h"
#include "quality/sg-verdict.h"
#include "report/sg-shift-report-private.h"
#include "series/sg-series-text.h"
#include "spc/sg-capability.h"

#define MOST_CELL_CHARACTERS 32767
#define MOST_DECIMALS        9
/* The first day of 1970, as spreadsheets count days. */
#define UNIX_EPOCH_DAY 25569

typedef struct
{
  const char *title;
  double width;
} Column;

/* A cursor that fills sheets cell by cell. */
typedef struct
{
  lxw_workbook *workbook;
  lxw_worksheet *sheet;
  lxw_row_t row;
  lxw_col_t column;

  lxw_format *heading;
  lxw_format *time;
  lxw_format *percentage;
  lxw_format *numbers[MOST_DECIMALS + 1];
  lxw_format *verdicts[SG_N_VERDICTS];
} Book;

static lxw_format *
add_number_format (Book *book, const char *pattern)
{
  lxw_format *format = workbook_add_format (book->workbook);

  format_set_num_format (format, pattern);

  return format;
}

static void
add_formats (Book *book)
{
  /* The fills and inks that spreadsheets use for good, neutral and bad cells. */
  static const lxw_color_t colors[SG_N_VERDICTS][2] = {
    [SG_VERDICT_PASS] = { 0xC6EFCE, 0x006100 },
    [SG_VERDICT_CAUTION] = { 0xFFEB9C, 0x7F4A00 },
    [SG_VERDICT_FAIL] = { 0xFFC7CE, 0x9C0006 },
  };

  book->heading = workbook_add_format (book->workbook);
  format_set_bold (book->heading);
  format_set_bottom (book->heading, LXW_BORDER_THIN);
  book->time = add_number_format (book, "yyyy-mm-dd hh:mm:ss");
  book->percentage = add_number_format (book, "0.0%");

  for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++)
    {
      g_autofree char *pattern = g_strndup ("0.000000000", decimals > 0 ? decimals + 2 : 1);

      book->numbers[decimals] = add_number_format (book, pattern);
    }

  for (SgVerdict verdict = SG_VERDICT_PASS; verdict < SG_N_VERDICTS; verdict++)
    {
      book->verdicts[verdict] = workbook_add_format (book->workbook);
      format_set_bg_color (book->verdicts[verdict], colors[verdict][0]);
      format_set_font_color (book->verdicts[verdict], colors[verdict][1]);
    }
}

/* A string cell is never evaluated, whatever it begins with. */
static void
put_text (Book *book, const char *text, lxw_format *format)
{
  g_autofree char *cut = text != NULL && g_utf8_strlen (text, -1) > MOST_CELL_CHARACTERS
                             ? g_utf8_substring (text, 0, MOST_CELL_CHARACTERS)
                             : NULL;

  if (text != NULL)
    worksheet_write_string (book->sheet, book->row, book->column, cut != NULL ? cut : text, format);
  book->column++;
}

static void
put_value (Book *book, double value, lxw_format *format)
{
  if (isfinite (value))
    worksheet_write_number (book->sheet, book->row, book->column, value, format);
  book->column++;
}

static void
put_number (Book *book, double value, int decimals)
{
  put_value (book, value, book->numbers[CLAMP (decimals, 0, MOST_DECIMALS)]);
}

static void
put_count (Book *book, guint64 count, SgVerdict verdict)
{
  put_value (book, (double) count, count > 0 ? book->verdicts[verdict] : NULL);
}

/* Spreadsheets have no time zones, so this is the local clock. */
static void
put_time (Book *book, SgTime time)
{
  g_autoptr (GDateTime) local = time != 0 ? sg_time_to_date_time (time, NULL) : NULL;

  put_value (book,
             local != NULL ? UNIX_EPOCH_DAY
                                 + sg_time_to_seconds (time + g_date_time_get_utc_offset (local))
                                       / SG_SECONDS_PER_DAY
                           : NAN,
             book->time);
}

static void
end_row (Book *book)
{
  book->row++;
  book->column = 0;
}

static void
put_headings (Book *book, const Column *columns, guint n_columns)
{
  for (guint i = 0; i < n_columns; i++)
    put_text (book, columns[i].title, book->heading);
  end_row (book);
}

static void
start_sheet (Book *book, const char *name)
{
  /* A translation may break the rules for sheet names; NULL gives a numbered one. */
  book->sheet = workbook_add_worksheet (
      book->workbook,
      workbook_validate_sheet_name (book->workbook, name) == LXW_NO_ERROR ? name : NULL);
  book->row = 0;
  book->column = 0;
  worksheet_set_landscape (book->sheet);
  worksheet_fit_to_pages (book->sheet, 1, 0);
}

static void
start_table (Book *book, const char *name, const Column *columns, guint n_columns, guint n_rows)
{
  start_sheet (book, name);
  for (guint i = 0; i < n_columns; i++)
    worksheet_set_column (book->sheet, (lxw_col_t) i, (lxw_col_t) i, columns[i].width, NULL);
  worksheet_freeze_panes (book->sheet, 1, 0);
  worksheet_repeat_rows (book->sheet, 0, 0);
  worksheet_autofilter (book->sheet, 0, 0, n_rows, (lxw_col_t) (n_columns - 1));
  put_headings (book, columns, n_columns);
}

static void
put_result (Book *book, const SgReview *review, const SgResult *result)
{
  g_autofree char *explanation =
      result->verdict >= SG_VERDICT_CAUTION ? sg_result_explain (result) : NULL;
  int decimals = sg_result_get_display_decimals (result);

  put_time (book, result->time);
  put_text (book, result->device, NULL);
  put_text (book, result->part, NULL);
  put_text (book, result->serial, NULL);
  put_text (book, result->feature, NULL);
  put_text (book, result->characteristic, NULL);
  put_number (book, result->nominal, decimals);
  put_number (book, result->lower, decimals);
  put_number (book, result->upper, decimals);
  put_number (book, result->actual, decimals);
  put_text (book, result->unit, NULL);
  put_text (book, sg_verdict_get_label (result->verdict), book->verdicts[result->verdict]);
  put_text (book, explanation, NULL);
  put_text (book, sg_review_get_mark_text (review->notes, result), NULL);
  put_text (book, sg_review_get_mark_text (review->exclusions, result), NULL);
  end_row (book);
}

static gboolean
add_results (Book *book,
             const SgReview *review,
             GPtrArray *listed,
             SgProgress *progress,
             GError **error)
{
  const Column columns[] = {
    { _ ("Time"), 19 },        { _ ("Device"), 14 },  { _ ("Part"), 14 },
    { _ ("Serial"), 12 },      { _ ("Feature"), 18 }, { _ ("Characteristic"), 22 },
    { _ ("Nominal"), 11 },     { _ ("Lower"), 11 },   { _ ("Upper"), 11 },
    { _ ("Actual"), 11 },      { _ ("Unit"), 7 },     { _ ("Verdict"), 10 },
    { _ ("Explanation"), 50 }, { _ ("Note"), 30 },    { _ ("Excluded because"), 30 },
  };

  start_table (book, _ ("Results"), columns, G_N_ELEMENTS (columns), listed->len);
  for (guint i = 0; i < listed->len; i++)
    {
      if (!sg_progress_update (progress, (double) i / listed->len, error))
        return FALSE;
      put_result (book, review, listed->pdata[i]);
    }

  return TRUE;
}

static void
put_series (Book *book, const SgSeries *series)
{
  const SgResult *latest = sg_series_get_latest (series);
  const SgAnalysis *analysis = series->analysis;
  const SgEstimate indices[] = { analysis->within.potential, analysis->within.actual,
                                 analysis->overall.potential, analysis->overall.actual };
  g_auto (GStrv) warnings = sg_series_list_warnings (series);
  g_auto (GStrv) signals = sg_series_list_signals (series);
  g_autofree char *all_warnings = g_strjoinv (" ", warnings);
  g_autofree char *all_signals = g_strjoinv ("; ", signals);
  int decimals = sg_series_get_decimals (series);

  put_text (book, latest->part, NULL);
  put_text (book, latest->feature, NULL);
  put_text (book, latest->characteristic, NULL);
  put_text (book, series->conversion.unit, NULL);
  put_count (book, analysis->summary.n, SG_VERDICT_NONE);
  put_count (book, series->counts[SG_VERDICT_FAIL], SG_VERDICT_FAIL);
  put_count (book, series->counts[SG_VERDICT_CAUTION], SG_VERDICT_CAUTION);
  put_number (book, analysis->summary.mean, decimals);
  put_number (book, analysis->process.sigma, decimals);
  put_number (book, analysis->studied.sigma, decimals);
  for (guint i = 0; i < G_N_ELEMENTS (indices); i++)
    put_number (book, indices[i].value, SG_INDEX_DECIMALS);
  put_number (book, analysis->within.actual.low, SG_INDEX_DECIMALS);
  put_number (book, analysis->within.actual.high, SG_INDEX_DECIMALS);
  put_text (book, all_warnings, NULL);
  put_text (book, all_signals, NULL);
  end_row (book);
}

static void
add_characteristics (Book *book, const SgReview *review)
{
  const Column columns[] = {
    { _ ("Part"), 14 },
    { _ ("Feature"), 18 },
    { _ ("Characteristic"), 22 },
    { _ ("Unit"), 7 },
    { "n", 7 },
    { _ ("Failed"), 9 },
    { _ ("Cautions"), 11 },
    { _ ("Mean"), 12 },
    { _ ("Sigma within"), 15 },
    { _ ("Sigma overall"), 15 },
    { "Cp", 7 },
    { "Cpk", 7 },
    { "Pp", 7 },
    { "Ppk", 7 },
    /* xgettext:no-c-format */
    { _ ("Cpk from (95 %)"), 18 },
    /* xgettext:no-c-format */
    { _ ("Cpk to (95 %)"), 16 },
    { _ ("Warnings"), 60 },
    { _ ("Broken rules"), 60 },
  };

  start_table (book, _ ("Characteristics"), columns, G_N_ELEMENTS (columns), review->series->len);
  for (guint i = 0; i < review->series->len; i++)
    put_series (book, review->series->pdata[i]);
}

static void
put_yield (Book *book, const char *name, gint64 from, gint64 to, const SgYield *yield)
{
  put_text (book, name, NULL);
  put_time (book, from);
  put_time (book, to);
  put_count (book, yield->parts, SG_VERDICT_NONE);
  put_count (book, yield->failed_parts, SG_VERDICT_FAIL);
  put_value (book, yield->first_pass_yield, book->percentage);
  end_row (book);
}

static void
add_summary (Book *book, const SgReview *review)
{
  const Column shifts[] = { { _ ("Shift") }, { _ ("From") },         { _ ("To") },
                            { _ ("Parts") }, { _ ("Failed parts") }, { _ ("First-pass yield") } };
  const Column devices[] = { { _ ("Device") },
                             { _ ("Availability") },
                             { _ ("Performance") },
                             { _ ("Quality") },
                             { _ ("OEE") } };
  g_autofree char *scope = sg_review_describe_scope (review);
  g_auto (GStrv) cautions = sg_review_list_cautions (review);

  start_sheet (book, _ ("Summary"));
  worksheet_set_column (book->sheet, 0, G_N_ELEMENTS (shifts) - 1, 20, NULL);
  put_text (book, scope, NULL);
  end_row (book);
  for (guint i = 0; cautions[i] != NULL; i++)
    {
      put_text (book, cautions[i], NULL);
      end_row (book);
    }

  end_row (book);
  put_headings (book, shifts, G_N_ELEMENTS (shifts));
  put_yield (book, _ ("In all"), review->from, review->to, &review->yield);
  for (guint i = 0; i < review->shifts->len; i++)
    {
      const SgShiftYield *shift = review->shifts->pdata[i];

      put_yield (book, shift->name, shift->from, shift->to, &shift->yield);
    }

  end_row (book);
  if (review->devices->len > 0)
    put_headings (book, devices, G_N_ELEMENTS (devices));
  for (guint i = 0; i < review->devices->len; i++)
    {
      const SgDeviceReview *device = review->devices->pdata[i];

      put_text (book, device->name, NULL);
      put_value (book, device->effectiveness.availability, book->percentage);
      put_value (book, device->effectiveness.performance, book->percentage);
      put_value (book, device->effectiveness.quality, book->percentage);
      put_value (book, device->effectiveness.oee, book->percentage);
      end_row (book);
    }
}

/* The library prints numbers with printf (), and a decimal comma makes the file unreadable. This
 * changes the numbers of this thread alone, and returns the locale that it had. */
static locale_t
use_decimal_point (void)
{
  locale_t current = duplocale (uselocale (NULL));

  return uselocale (newlocale (LC_NUMERIC_MASK, "C", current));
}

static gboolean
write_book (const SgReview *review,
            GPtrArray *listed,
            const char *draft,
            const char *path,
            SgProgress *progress,
            GError **error)
{
  lxw_workbook_options options = { .constant_memory = LXW_TRUE,
                                   .tmpdir = (char *) g_get_tmp_dir () };
  Book book = { .workbook = workbook_new_opt (draft, &options) };
  locale_t users_locale = use_decimal_point ();
  gboolean finished;
  lxw_error status;

  add_formats (&book);
  finished = add_results (&book, review, listed, progress, error);
  add_characteristics (&book, review);
  add_summary (&book, review);

  status = workbook_close (book.workbook);
  freelocale (uselocale (users_locale));
  if (finished && status != LXW_NO_ERROR)
    return sg_set_error_at (error, SG_ERROR_FAILED, path, 0,
                            _ ("The spreadsheet could not be written: %s"), lxw_strerror (status));

  return finished;
}

gboolean
sg_shift_report_save_xlsx (const SgReview *review,
                           GPtrArray *listed,
                           const char *path,
                           SgProgress *progress,
                           GError **error)
{
  g_autofree char *draft = NULL;
  g_autoptr (GBytes) bytes = NULL;
  int descriptor = g_file_open_tmp ("shopgauge-XXXXXX.xlsx", &draft, error);

  if (descriptor < 0)
    return FALSE;

  /* The library writes in place, so it gets a draft, and the real file is replaced whole. */
  g_close (descriptor, NULL);
  if (write_book (review, listed, draft, path, progress, error))
    bytes = sg_file_load (draft, error);
  g_unlink (draft);

  return bytes != NULL
         && sg_file_save (path, g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes),
                          error);
}
