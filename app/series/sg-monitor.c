/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "series/sg-monitor.h"

#include <glib/gi18n.h>
#include <math.h>

#include "quality/sg-verdict.h"

#define MOST_SERIES 10000

#define FEWEST_LEARNED_VALUES 20
#define MOST_LEARNED_VALUES   200
/* An alarm that has stood this long on learned limits describes a new normal. */
#define RELEARN_AFTER_POINTS             50
#define QUIET_POINTS_TO_LAPSE            5
#define PARTS_BETWEEN_RULE_ANNOUNCEMENTS 20

/* The trend is tested after every part, so raising an alarm takes stronger
 * evidence than one test would, and than keeping the alarm does. */
#define RAISING_SIGNIFICANCE                  0.001
#define RAISING_PARTS_LEFT                    30
#define KEEPING_PARTS_LEFT                    90
#define POINTS_BETWEEN_FORECAST_ANNOUNCEMENTS 8

typedef struct
{
  char *key;
  SgResult *latest;
  double recent[SG_FORECAST_WINDOW];
  guint n_recent;

  guint n_learned;
  double learned_mean;
  double learned_moving_range;

  SgNelson nelson;
  guint n_quiet;   /* points in a row that broke no rule */
  guint n_alarmed; /* points since the rule alarm rose */
  guint forecast_hush;
  SgAlarm *rule_alarm;
  SgAlarm *forecast_alarm;
} Watch;

struct _SgMonitor
{
  GHashTable *watches; /* series key → Watch */
  GHashTable *frozen;
  SgResult *latest;
  guint rule_hush; /* parts until a broken rule may be announced */
};

static SgAlarm *
alarm_new (const Watch *watch, guint rule, const SgForecast *forecast)
{
  SgAlarm *self = g_atomic_rc_box_new0 (SgAlarm);
  g_autofree char *label = sg_result_dup_label (watch->latest);

  self->series_key = g_strdup (watch->key);
  self->result = sg_result_ref (watch->latest);
  self->rule = rule;

  if (forecast != NULL)
    {
      g_autofree char *sentence = sg_forecast_describe (forecast);

      self->kind = SG_ALARM_FORECAST;
      self->forecast = *forecast;
      self->message = g_strconcat (label, " · ", sentence, NULL);
    }
  else if (watch->latest->serial != NULL)
    self->message = g_strdup_printf (_ ("%s · Rule %u at serial %s: %s."), label, rule,
                                     watch->latest->serial, sg_nelson_describe (rule));
  else
    self->message =
        g_strdup_printf (_ ("%s · Rule %u: %s."), label, rule, sg_nelson_describe (rule));

  return self;
}

static void
alarm_clear (gpointer data)
{
  SgAlarm *self = data;

  g_free (self->series_key);
  sg_result_unref (self->result);
  g_free (self->message);
}

SgAlarm *
sg_alarm_ref (SgAlarm *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
sg_alarm_unref (SgAlarm *self)
{
  g_atomic_rc_box_release_full (self, alarm_clear);
}

static void
watch_free (gpointer data)
{
  Watch *watch = data;

  g_clear_pointer (&watch->rule_alarm, sg_alarm_unref);
  g_clear_pointer (&watch->forecast_alarm, sg_alarm_unref);
  g_clear_pointer (&watch->latest, sg_result_unref);
  g_free (watch->key);
  g_free (watch);
}

static void
watch_remember (Watch *watch, SgResult *result)
{
  if (watch->n_recent == SG_FORECAST_WINDOW)
    memmove (watch->recent, watch->recent + 1, --watch->n_recent * sizeof (double));
  watch->recent[watch->n_recent++] = result->actual;

  g_clear_pointer (&watch->latest, sg_result_unref);
  watch->latest = sg_result_ref (result);
}

static void
watch_learn (Watch *watch)
{
  const double *value = &watch->recent[watch->n_recent - 1];

  watch->n_learned++;
  watch->learned_mean += (*value - watch->learned_mean) / watch->n_learned;
  if (watch->n_learned > 1)
    watch->learned_moving_range +=
        (fabs (value[0] - value[-1]) - watch->learned_moving_range) / (watch->n_learned - 1);
}

static SgRules
watch_judge (Watch *watch, const SgFrozenLimits *frozen)
{
  double value = watch->latest->actual;
  SgRules broken = 0;

  if (frozen != NULL)
    return sg_nelson_push (&watch->nelson, value, frozen->mean, frozen->sigma);

  /* Limits learned from few values are widened by about their own uncertainty. */
  if (watch->n_learned >= FEWEST_LEARNED_VALUES)
    broken = sg_nelson_push (&watch->nelson, value, watch->learned_mean,
                             watch->learned_moving_range / sg_constant_d2 (2)
                                 * (1 + 1 / sqrt (watch->n_learned)));
  if (broken == 0 && watch->n_learned < MOST_LEARNED_VALUES)
    watch_learn (watch);

  return broken;
}

/* Returns whether an alarm rose. */
static gboolean
watch_update_rules (Watch *watch, const SgFrozenLimits *frozen)
{
  SgRules broken = watch_judge (watch, frozen);
  /* Among many characteristics some pattern is always complete by chance, so
   * a pattern counts once the next point bears it out. */
  gboolean confirmed = (broken & SG_RULE (1)) || (broken != 0 && watch->n_quiet == 0);
  guint rule = (guint) (g_bit_nth_lsf (broken, -1) + 1);

  watch->n_quiet = broken != 0 ? 0 : watch->n_quiet + 1;

  if (watch->rule_alarm == NULL)
    {
      watch->n_alarmed = 0;
      if (confirmed)
        watch->rule_alarm = alarm_new (watch, rule, NULL);
      return confirmed;
    }

  if (++watch->n_alarmed >= RELEARN_AFTER_POINTS && frozen == NULL)
    {
      watch->n_learned = 0;
      watch->nelson = (SgNelson){ 0 };
    }
  if (confirmed || watch->n_quiet >= QUIET_POINTS_TO_LAPSE)
    g_clear_pointer (&watch->rule_alarm, sg_alarm_unref);
  if (confirmed)
    watch->rule_alarm = alarm_new (watch, rule, NULL);

  return FALSE;
}

/* Returns whether a new drift should be announced. */
static gboolean
watch_update_forecast (Watch *watch)
{
  SgTolerance tolerance = sg_series_tolerance_for_result (watch->latest);
  gboolean is_news = watch->forecast_hush == 0;
  SgForecast forecast;
  gboolean stands = sg_forecast_compute (&forecast, watch->recent, watch->n_recent, &tolerance);

  if (stands && watch->forecast_alarm != NULL)
    stands = forecast.likely <= KEEPING_PARTS_LEFT;
  else if (stands)
    stands = forecast.likely <= RAISING_PARTS_LEFT && forecast.trend.p_value < RAISING_SIGNIFICANCE;

  g_clear_pointer (&watch->forecast_alarm, sg_alarm_unref);
  if (stands)
    {
      watch->forecast_alarm = alarm_new (watch, 0, &forecast);
      watch->forecast_hush = POINTS_BETWEEN_FORECAST_ANNOUNCEMENTS;
    }
  else if (forecast.trend.n == 2)
    watch->forecast_hush = 0; /* the second part after a jump, so the next drift is another */
  else if (watch->forecast_hush > 0)
    watch->forecast_hush--;

  return stands && is_news;
}

/* A drift breaks rules as a matter of course, and the forecast says more. */
static SgAlarm *
watch_get_alarm (const Watch *watch)
{
  return watch->forecast_alarm != NULL ? watch->forecast_alarm : watch->rule_alarm;
}

SgMonitor *
sg_monitor_new (void)
{
  SgMonitor *self = g_new0 (SgMonitor, 1);

  self->watches = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, watch_free);

  return self;
}

void
sg_monitor_free (SgMonitor *self)
{
  if (self == NULL)
    return;

  g_hash_table_unref (self->watches);
  g_clear_pointer (&self->frozen, g_hash_table_unref);
  g_clear_pointer (&self->latest, sg_result_unref);
  g_free (self);
}

void
sg_monitor_set_frozen (SgMonitor *self, GHashTable *frozen)
{
  g_return_if_fail (self != NULL);

  if (frozen != NULL)
    g_hash_table_ref (frozen);
  g_clear_pointer (&self->frozen, g_hash_table_unref);
  self->frozen = frozen;
}

static Watch *
ensure_watch (SgMonitor *self, const SgResult *result)
{
  g_autofree char *key = sg_series_key_for_result (result);
  Watch *watch = g_hash_table_lookup (self->watches, key);

  if (watch != NULL)
    return watch;

  /* Only a source that names every result differently gets this far. */
  if (g_hash_table_size (self->watches) >= MOST_SERIES)
    g_hash_table_remove_all (self->watches);

  watch = g_new0 (Watch, 1);
  watch->key = g_steal_pointer (&key);
  watch->n_quiet = 1;
  g_hash_table_insert (self->watches, watch->key, watch);

  return watch;
}

/* Returns whether the machine went over to another type of part. */
static gboolean
follow_parts (SgMonitor *self, SgResult *result)
{
  g_autoptr (SgResult) previous = g_steal_pointer (&self->latest);

  self->latest = sg_result_ref (result);
  if (previous == NULL)
    return FALSE;

  if (self->rule_hush > 0
      && (result->instance == NULL || g_strcmp0 (previous->instance, result->instance) != 0))
    self->rule_hush--;

  return g_strcmp0 (previous->part, result->part) != 0;
}

gboolean
sg_monitor_feed (SgMonitor *self, SgResult *result, SgAlarm **announcement)
{
  gboolean changed, announces, rule_rose;
  Watch *watch;

  g_return_val_if_fail (self != NULL && result != NULL, FALSE);

  if (announcement != NULL)
    *announcement = NULL;
  if (!sg_result_has_valid_value (result) || result->kind == SG_CHARACTERISTIC_ATTRIBUTE
      || result->verdict == SG_VERDICT_NONE)
    return FALSE;

  watch = ensure_watch (self, result);
  changed = follow_parts (self, result) || watch_get_alarm (watch) != NULL;
  watch_remember (watch, result);
  announces = watch_update_forecast (watch);
  rule_rose = watch_update_rules (
      watch, self->frozen != NULL ? g_hash_table_lookup (self->frozen, watch->key) : NULL);

  if (rule_rose && watch->forecast_alarm == NULL && self->rule_hush == 0)
    {
      self->rule_hush = PARTS_BETWEEN_RULE_ANNOUNCEMENTS;
      announces = TRUE;
    }
  if (announces && announcement != NULL)
    *announcement = sg_alarm_ref (watch_get_alarm (watch));

  return changed || watch_get_alarm (watch) != NULL;
}

static int
compare_urgency (gconstpointer a, gconstpointer b)
{
  const SgAlarm *first = *(SgAlarm *const *) a;
  const SgAlarm *second = *(SgAlarm *const *) b;

  if (first->kind != second->kind)
    return first->kind == SG_ALARM_FORECAST ? -1 : 1;
  if (first->forecast.likely != second->forecast.likely)
    return first->forecast.likely < second->forecast.likely ? -1 : 1;
  if (first->rule != second->rule)
    return first->rule < second->rule ? -1 : 1;
  return strcmp (first->series_key, second->series_key);
}

GPtrArray *
sg_monitor_list_alarms (SgMonitor *self)
{
  GPtrArray *alarms;
  GHashTableIter iter;
  gpointer watch;

  g_return_val_if_fail (self != NULL, NULL);

  alarms = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_alarm_unref);
  g_hash_table_iter_init (&iter, self->watches);
  while (g_hash_table_iter_next (&iter, NULL, &watch))
    {
      SgAlarm *alarm = watch_get_alarm (watch);

      if (alarm != NULL && g_strcmp0 (alarm->result->part, self->latest->part) == 0)
        g_ptr_array_add (alarms, sg_alarm_ref (alarm));
    }
  g_ptr_array_sort (alarms, compare_urgency);

  return alarms;
}
