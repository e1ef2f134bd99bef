/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/alignment/sg-line-anchors.h"

#include "base/sg-number.h"

#define MIN_ANCHORS       2
#define MIN_MATCHED_SHARE 0.5

/* In a long loop every logged line fits every pass. Past this many pairs, only the passes just
 * ahead of the best match so far are tried. */
#define MAX_PAIRS   4000000
#define NEAR_PASSES 4

#define NO_LINK G_MAXUINT

/* One stay of the control on one line. */
typedef struct
{
  guint label; /* what a log would show */
  guint order;
  guint line;
  guint first_leg;
  guint last_leg;
} Visit;

typedef struct
{
  guint change;
  guint visit;
  guint order;
  guint previous;
} Link;

static guint
get_n_word (const SgPlan *plan, guint line)
{
  g_autofree char *text = sg_plan_dup_line (plan, line);
  const char *word = text != NULL ? text + strspn (text, " \t/") : "";
  double number;

  return g_ascii_toupper (*word) == 'N' && sg_number_scan_plain (word + 1, &number) != NULL
                 && number > 0 && number < G_MAXUINT
             ? (guint) number
             : 0;
}

static void
add_visit (GArray *visits, const SgRoute *route, guint line, guint leg, gboolean by_n_word)
{
  Visit *last = visits->len > 0 ? &g_array_index (visits, Visit, visits->len - 1) : NULL;
  Visit visit = { line, visits->len, line, leg, leg };

  if (last != NULL && last->line == line)
    {
      last->last_leg = leg;
      return;
    }

  if (by_n_word)
    visit.label = get_n_word (route->plan, line);
  g_array_append_val (visits, visit);
}

static int
compare_visits (gconstpointer a, gconstpointer b)
{
  const Visit *first = a;
  const Visit *second = b;

  if (first->label != second->label)
    return first->label < second->label ? -1 : 1;

  return (first->order > second->order) - (first->order < second->order);
}

/* By label, and then in order. */
static GArray *
list_visits (const SgRoute *route, gboolean by_n_word)
{
  GArray *visits = g_array_new (FALSE, FALSE, sizeof (Visit));

  for (guint i = 0; i < route->legs->len; i++)
    {
      const SgLeg *leg = sg_route_get_leg (route, i);

      if (leg->changes_tool)
        add_visit (visits, route, sg_route_get_tool_change_line (route, leg), i, by_n_word);
      add_visit (visits, route, leg->line, i, by_n_word);
    }
  g_array_sort (visits, compare_visits);

  return visits;
}

static guint
count_visits_before (GArray *visits, guint label, guint order)
{
  Visit key = { label, order };
  guint low = 0;
  guint high = visits->len;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (compare_visits (&g_array_index (visits, Visit, middle), &key) < 0)
        low = middle + 1;
      else
        high = middle;
    }

  return low;
}

/* A log that writes only changes does not show when it last looked, but its busier channels do. */
static double
get_poll_interval (const SgRun *run)
{
  static const SgRunChannel polled[] = { SG_RUN_LINE, SG_RUN_FEED, SG_RUN_X, SG_RUN_Y, SG_RUN_Z };
  double shortest = INFINITY;

  for (guint i = 0; i < G_N_ELEMENTS (polled); i++)
    {
      if (sg_run_get_interval (run, polled[i]) > 0)
        shortest = fmin (shortest, sg_run_get_interval (run, polled[i]));
    }

  return shortest;
}

/* Anchors without legs. The first value, and the first after a gap, may have begun at any time. */
static GArray *
list_changes (const SgRun *run, SgTrace *lines)
{
  GArray *changes = g_array_new (FALSE, FALSE, sizeof (SgAnchor));
  double poll_s = get_poll_interval (run);
  guint length = sg_trace_get_length (lines);
  SgSample previous = { NAN, NAN };
  gboolean repeats = FALSE;

  for (guint i = 0; i < length; i++)
    {
      SgSample sample = sg_trace_get (lines, i);
      double since_s = sample.time - previous.time;
      SgAnchor change = { sample.time, .high = repeats ? since_s : fmin (since_s, poll_s),
                          .kind = SG_ANCHOR_LINE };

      repeats |= sample.value == previous.value && i > 1;
      if (sample.value != previous.value && !isnan (previous.value) && sample.value >= 1
          && sample.value < G_MAXUINT)
        {
          change.line = (guint) sample.value;
          g_array_append_val (changes, change);
        }
      previous = sample;
    }

  return changes;
}

/* @tails holds, for each length, the link that ends the chain of that length earliest in the
 * program. */
static void
extend_chains (GArray *links, GArray *tails, Link link)
{
  guint low = 0;
  guint high = tails->len;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (g_array_index (links, Link, g_array_index (tails, guint, middle)).order < link.order)
        low = middle + 1;
      else
        high = middle;
    }

  if (low == tails->len)
    g_array_set_size (tails, low + 1);
  else if (g_array_index (links, Link, g_array_index (tails, guint, low)).order == link.order)
    return;

  link.previous = low > 0 ? g_array_index (tails, guint, low - 1) : NO_LINK;
  g_array_index (tails, guint, low) = links->len;
  g_array_append_val (links, link);
}

static GArray *
follow_chain (GArray *links, GArray *tails, GArray *changes, GArray *visits)
{
  GArray *anchors = g_array_sized_new (FALSE, FALSE, sizeof (SgAnchor), tails->len);
  guint index = tails->len > 0 ? g_array_index (tails, guint, tails->len - 1) : NO_LINK;

  g_array_set_size (anchors, tails->len);
  for (guint i = tails->len; i-- > 0; index = g_array_index (links, Link, index).previous)
    {
      const Link *link = &g_array_index (links, Link, index);
      const Visit *visit = &g_array_index (visits, Visit, link->visit);
      SgAnchor *anchor = &g_array_index (anchors, SgAnchor, i);

      *anchor = g_array_index (changes, SgAnchor, link->change);
      anchor->line = visit->line;
      anchor->first_leg = visit->first_leg;
      anchor->last_leg = visit->last_leg;
    }

  return anchors;
}

/* The longest chain of changes whose visits are in order, by the method of Hunt and Szymanski. */
static GArray *
match_changes (const SgRoute *route, GArray *changes, gboolean by_n_word)
{
  g_autoptr (GArray) visits = list_visits (route, by_n_word);
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (Link));
  g_autoptr (GArray) tails = g_array_new (FALSE, FALSE, sizeof (guint));
  guint top_label = g_array_index (visits, Visit, visits->len - 1).label;
  guint n_pairs = 0;
  guint n_telling = 0;

  for (guint i = 0; i < changes->len; i++)
    {
      guint label = g_array_index (changes, SgAnchor, i).line;
      guint first = count_visits_before (visits, label, 0);
      guint end = count_visits_before (visits, label, G_MAXUINT);

      /* Lines that move nothing say nothing about the fit. */
      n_telling += first < end || label > 2 * (guint64) top_label;
      if (n_pairs > MAX_PAIRS)
        {
          first = count_visits_before (
              visits, label,
              g_array_index (links, Link, g_array_index (tails, guint, tails->len - 1)).order);
          end = MIN (end, first + NEAR_PASSES);
        }

      for (guint j = end; j-- > first; n_pairs += n_pairs <= MAX_PAIRS)
        extend_chains (links, tails, (Link){ i, j, g_array_index (visits, Visit, j).order });
    }

  if (tails->len < MIN_ANCHORS || tails->len < MIN_MATCHED_SHARE * n_telling)
    g_array_set_size (tails, 0);

  return follow_chain (links, tails, changes, visits);
}

GArray *
sg_line_anchors_find (const SgRoute *route, const SgRun *run)
{
  SgTrace *lines = sg_run_get_trace (run, SG_RUN_LINE);
  g_autoptr (GArray) changes = NULL;
  g_autoptr (GArray) by_line = NULL;
  g_autoptr (GArray) by_n_word = NULL;

  if (lines == NULL)
    return NULL;

  changes = list_changes (run, lines);
  by_line = match_changes (route, changes, FALSE);
  if (route->plan->format == SG_PROGRAM_GCODE && by_line->len < changes->len)
    by_n_word = match_changes (route, changes, TRUE);

  if (by_n_word != NULL && by_n_word->len > by_line->len)
    return g_steal_pointer (&by_n_word);

  return by_line->len > 0 ? g_steal_pointer (&by_line) : NULL;
}
