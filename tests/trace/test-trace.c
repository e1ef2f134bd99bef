/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "support/sg-test.h"
#include "trace/sg-trace.h"

static void
test_range_matches_a_plain_scan (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (7);
  g_autoptr (SgTrace) trace = sg_trace_new_bounded (3000);

  for (guint i = 0; i < 5000; i++)
    sg_trace_append (trace, i, i % 97 == 0 ? NAN : g_rand_double (random));
  g_assert_cmpuint (sg_trace_get_length (trace), <=, 3000);
  g_assert_cmpfloat (sg_trace_get_last (trace).time, ==, 4999);

  for (guint trial = 0; trial < 200; trial++)
    {
      guint first = (guint) g_rand_int_range (random, 0, 2000);
      guint last = first + (guint) g_rand_int_range (random, 2, 700);
      double low = NAN, high = NAN, min, max;

      for (guint i = first; i <= last; i++)
        {
          low = fmin (low, sg_trace_get (trace, i).value);
          high = fmax (high, sg_trace_get (trace, i).value);
        }
      g_assert_true (sg_trace_get_range (trace, sg_trace_get (trace, first).time,
                                         sg_trace_get (trace, last).time, &min, &max));
      g_assert_cmpfloat (min, ==, low);
      g_assert_cmpfloat (max, ==, high);
    }
}

static void
test_summary_keeps_a_spike (void)
{
  g_autoptr (SgTrace) trace = sg_trace_new ();

  for (guint i = 0; i < 100000; i++)
    sg_trace_append (trace, i, i == 54321 ? 9 : 0);

  for (guint resolution = 1; resolution < 100000; resolution *= 7)
    {
      g_autoptr (GArray) spans = sg_trace_summarize (trace, 0, 100000, resolution);
      guint n_spikes = 0;

      g_assert_cmpuint (spans->len, <=, 2 * 100000 / resolution + 2);
      for (guint i = 0; i < spans->len; i++)
        {
          const SgTraceSpan *span = &g_array_index (spans, SgTraceSpan, i);

          g_assert_cmpfloat (span->last_time - span->first_time, <=, resolution);
          g_assert_cmpint (span->max == 9, ==,
                           span->first_time <= 54321 && 54321 <= span->last_time);
          n_spikes += span->max == 9;
        }
      g_assert_cmpuint (n_spikes, ==, 1);
    }
}

static void
test_share_keeps_the_newest (void)
{
  g_autoptr (SgTrace) trace = sg_trace_new_bounded (4000);
  double min, max;

  for (guint i = 0; i < 4000; i++)
    sg_trace_append (trace, i, -(double) i);
  sg_trace_set_share (trace, 0.25);
  g_assert_true (sg_trace_get_range (trace, -INFINITY, INFINITY, &min, &max));
  g_assert_cmpfloat (min, ==, -3999);
  g_assert_cmpfloat (max, ==, -3000);

  sg_trace_append (trace, 4000, 0);
  g_assert_cmpuint (sg_trace_get_length (trace), ==, 751);

  sg_trace_set_share (trace, 1);
  for (guint i = 0; i < 3000; i++)
    sg_trace_append (trace, 4000 + i, 0);
  g_assert_cmpuint (sg_trace_get_length (trace), ==, 3751);
}

static void
test_lookups (void)
{
  g_autoptr (SgTrace) trace = sg_trace_new ();
  g_autoptr (SgTrace) copy = NULL;

  sg_trace_append (trace, 10, 1);
  sg_trace_append (trace, 20, 3);
  sg_trace_append (trace, 30, NAN);
  sg_trace_append (trace, 25, 5);

  g_assert_true (isnan (sg_trace_get_value_at (trace, 9)));
  g_assert_cmpfloat (sg_trace_get_value_at (trace, 15), ==, 1);
  g_assert_cmpfloat (sg_trace_interpolate (trace, 15), ==, 2);
  g_assert_cmpfloat (sg_trace_interpolate (trace, 29), ==, 3);
  g_assert_cmpfloat (sg_trace_get_last (trace).time, ==, 30);

  copy = sg_trace_copy (trace, 15, 20);
  g_assert_cmpuint (sg_trace_get_length (copy), ==, 2);
  g_assert_cmpfloat (sg_trace_get (copy, 0).time, ==, 10);
}

static void
test_states (void)
{
  g_autoptr (SgTrace) trace = sg_trace_new ();

  sg_trace_append_state (trace, 0, "READY");
  sg_trace_append_state (trace, 1, "ACTIVE");
  sg_trace_append_state (trace, 2, NULL);
  sg_trace_append_state (trace, 3, "READY");

  g_assert_cmpstr (sg_trace_get_state_name (trace, sg_trace_get_value_at (trace, 1.5)), ==,
                   "ACTIVE");
  g_assert_null (sg_trace_get_state_name (trace, sg_trace_get_value_at (trace, 2.5)));
  g_assert_cmpfloat (sg_trace_get_last (trace).value, ==, 0);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/trace/range-matches-a-plain-scan", test_range_matches_a_plain_scan);
  g_test_add_func ("/trace/summary-keeps-a-spike", test_summary_keeps_a_spike);
  g_test_add_func ("/trace/share-keeps-the-newest", test_share_keeps_the_newest);
  g_test_add_func ("/trace/lookups", test_lookups);
  g_test_add_func ("/trace/states", test_states);
  return g_test_run ();
}
