/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "report/sg-test-two-shifts.h"

#include <math.h>

#include "base/sg-time.h"
#include "history/sg-history-marks.h"
#include "history/sg-test-history.h"

#define PARTS_PER_SHIFT 40
#define CYCLE           (12 * G_TIME_SPAN_MINUTE)

static double
get_journal (guint number)
{
  if (number == 7)
    return 11.25;
  if (number <= PARTS_PER_SHIFT)
    return round (1000 * (10 + 0.1 * sin (number * number))) / 1000;
  return round (1000 * (9.46 + 0.04 * (number - PARTS_PER_SHIFT) + 0.015 * sin (number * number)))
         / 1000;
}

static void
append_cycle (GString *shdr, gint64 start, const char *serial)
{
  char time[SG_TIME_SIZE];

  g_string_append_printf (shdr, "%s|avail|AVAILABLE|serial|%s|execution|ACTIVE\n",
                          sg_time_format_iso (time, start), serial);
  for (int minute = 0; minute < 9; minute++)
    g_string_append_printf (shdr, "%s|power|%d|position|%d 0 %d\n",
                            sg_time_format_iso (time, start + minute * G_TIME_SPAN_MINUTE),
                            2000 + minute % 3 * 900, 40 - minute * 2, minute % 2 * -60);
  g_string_append_printf (shdr, "%s|power|400|execution|READY\n",
                          sg_time_format_iso (time, start + 9 * G_TIME_SPAN_MINUTE));
}

void
sg_test_store_two_shifts (SgHistory *history)
{
  g_autoptr (GString) shdr = g_string_new (NULL);
  g_autofree char *noted = NULL;
  SgHistoryBatch *batch = sg_history_batch_new (NULL);

  for (guint number = 1; number <= 2 * PARTS_PER_SHIFT; number++)
    {
      gint64 start = sg_test_time ("2024-05-06T06:00:00Z") + (number - 1) * CYCLE;
      gint64 measured = start + 10 * G_TIME_SPAN_MINUTE;
      g_autofree char *serial = g_strdup_printf ("S%u", number);
      g_autoptr (SgResult) journal =
          sg_test_make_result (serial, "Journal", measured, get_journal (number));
      g_autoptr (SgResult) length = sg_test_make_result (
          serial, "Length", measured, round (1000 * (10 + 0.2 * cos (number * number))) / 1000);

      append_cycle (shdr, start, serial);
      sg_history_batch_add_result (batch, journal);
      sg_history_batch_add_result (batch, length);
      sg_history_batch_add_state (batch, "Lathe", start, SG_DEVICE_RUNNING);
      sg_history_batch_add_state (batch, "Lathe", start + 9 * G_TIME_SPAN_MINUTE,
                                  number == 60 ? SG_DEVICE_DOWN : SG_DEVICE_IDLE);
      if (number == 7)
        noted = g_strdup (journal->key);
    }
  g_string_append (
      shdr,
      "2024-05-06T21:58:30Z|system|FAULT|E7|||Coolant low\n2024-05-06T21:59:59.999Z|system|NORMAL||||\n");

  sg_test_store_shdr (history, 1, shdr->str);
  sg_test_store (history, batch);
  g_assert_true (sg_history_set_mark (history, noted, SG_MARK_NOTE, SG_TEST_AWKWARD_TEXT, NULL));
}
