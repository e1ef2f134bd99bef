/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/feed/sg-signal-set.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "base/sg-time.h"
#include "base/sg-vector.h"
#include "history/sg-history-samples.h"
#include "quality/sg-vocabulary.h"
#include "shop/feed/sg-signal-roles.h"

/* In samples: with their summaries, under 4 MB for a device of up to 190 items. */
#define POWER_CAPACITY    32768
#define POSITION_CAPACITY 16384
#define SHARED_CAPACITY   49152
#define LEAST_CAPACITY    256
#define MOST_CAPACITY     8192

#define RESTORED_SPAN (15 * G_TIME_SPAN_MINUTE)
/* A clock that goes back further has been set, and what was plotted by it would hide all that
 * follows. */
#define CLOCK_JUMP_SECONDS 10

/* The traces of one data item. */
typedef struct
{
  SgTrace *traces[SG_N_AXES];
  gboolean has_states;
  gboolean is_power_part;
  double last; /* for a part of the power */
} Channel;

struct _SgSignalSet
{
  GPtrArray *signals;
  GHashTable *channels; /* SgDataItem → Channel */
  GPtrArray *power_parts;
  SgTrace *power_sum; /* NULL unless there are several */
  double latest_time; /* by the adapter's clock */
};

typedef struct
{
  SgSignalSet *set;
  SgJournal *journal;
  SgHistory *history;
  GPtrArray *recorded_items;
  const char *url;
  guint capacity;
  const SgDataItem *load;
  const SgDataItem *positions[SG_N_AXES];
} Builder;

static void
restore_trace (Builder *builder, SgTrace *trace, const SgDataItem *item, guint axis)
{
  gint64 now = g_get_real_time ();
  SgCursor cursor;

  for (guint i = 0; builder->recorded_items != NULL && i < builder->recorded_items->len; i++)
    {
      const SgRecordedItem *recorded = builder->recorded_items->pdata[i];
      g_autoptr (SgTrace) stored = NULL;

      if (!g_str_equal (recorded->id, item->id) || !g_str_equal (recorded->agent, builder->url)
          || !sg_history_get_cursor (builder->history, builder->url, &cursor, NULL, NULL)
          || cursor.time < now - RESTORED_SPAN)
        continue;

      stored = sg_history_read_trace (builder->history, recorded, axis, now - RESTORED_SPAN,
                                      cursor.time, NULL);
      for (guint j = 0; stored != NULL && j < sg_trace_get_length (stored); j++)
        {
          SgSample sample = sg_trace_get (stored, j);

          if (!isnan (sample.value) || sg_trace_get_length (trace) > 0)
            sg_trace_append (trace, sample.time, sample.value);
        }
    }
}

/* Takes the strings of @signal. @item is NULL for a sum. */
static SgTrace *
add_signal (Builder *builder, SgSignal signal, const SgDataItem *item, guint axis)
{
  guint capacity = signal.role >= SG_SIGNAL_X       ? POSITION_CAPACITY
                   : signal.role != SG_SIGNAL_OTHER ? POWER_CAPACITY
                                                    : builder->capacity;
  gboolean is_new;

  signal.trace =
      sg_trace_ref (sg_journal_get_trace (builder->journal, signal.id, capacity, &is_new));
  signal.last = NAN;
  if (is_new && item != NULL && signal.role != SG_SIGNAL_OTHER)
    restore_trace (builder, signal.trace, item, axis);

  g_ptr_array_add (builder->set->signals, g_memdup2 (&signal, sizeof signal));
  return signal.trace;
}

static gboolean
has_axes (const SgDataItem *item)
{
  return (item->units != NULL && g_str_has_suffix (item->units, "_3D"))
         || (g_str_equal (item->type, "PATH_POSITION") && g_strcmp0 (item->sub_type, "PROBE") != 0);
}

static gboolean
has_numbers (const SgDataItem *item)
{
  static const char *const endings[] = { "COUNT",  "NUMBER", "OVERRIDE", "VALUE",
                                         "OFFSET", "LINE",   "HARDNESS", "UNCERTAINTY" };

  for (guint i = 0; i < G_N_ELEMENTS (endings); i++)
    if (g_str_has_suffix (item->type, endings[i]))
      return item->category != SG_CATEGORY_CONDITION;

  return item->category == SG_CATEGORY_SAMPLE
         || (item->category == SG_CATEGORY_EVENT && item->units != NULL);
}

/* Free text is never the same twice, so it has no states to name. */
static gboolean
can_be_plotted (const SgDataItem *item)
{
  return item->representation <= SG_REPRESENTATION_TIME_SERIES
         && !g_str_has_prefix (item->type, "ASSET_")
         && !sg_words_contain (
             "BLOCK MESSAGE PROGRAM_COMMENT PROGRAM_HEADER PART_UNIQUE_ID SERIAL_NUMBER",
             item->type);
}

static SgSignalRole
get_role (Builder *builder, const SgDataItem *item, guint axis)
{
  GPtrArray *power_parts = builder->set->power_parts;

  if (power_parts->len == 1 && power_parts->pdata[0] == item)
    return SG_SIGNAL_POWER;
  if (item == builder->load)
    return SG_SIGNAL_SPINDLE_LOAD;

  for (guint i = 0; i < SG_N_AXES; i++)
    if (builder->positions[i] == item && (i == axis || !has_axes (item)))
      return SG_SIGNAL_X + i;

  return SG_SIGNAL_OTHER;
}

static void
add_channel (Builder *builder, const SgDataItem *item)
{
  const char *name = item->name != NULL ? item->name : item->id;
  Channel *channel = g_new0 (Channel, 1);

  channel->has_states = !has_numbers (item);
  channel->is_power_part =
      builder->set->power_sum != NULL && g_ptr_array_find (builder->set->power_parts, item, NULL);
  channel->last = NAN;
  g_hash_table_insert (builder->set->channels, (gpointer) item, channel);

  for (guint axis = 0; axis < (has_axes (item) ? SG_N_AXES : 1); axis++)
    {
      SgSignal signal = {
        .id =
            has_axes (item) ? g_strdup_printf ("%s.%c", item->id, 'x' + axis) : g_strdup (item->id),
        .name = has_axes (item) ? g_strdup_printf ("%s %c", name, 'X' + axis) : g_strdup (name),
        .unit = sg_unit_dup_symbol (item->units),
        .role = get_role (builder, item, axis),
      };

      channel->traces[axis] = add_signal (builder, signal, item, axis);
    }
}

SgSignalSet *
sg_signal_set_new (const SgDevice *device,
                   const SgDeviceConfig *config,
                   SgJournal *journal,
                   SgHistory *history,
                   const char *url)
{
  g_autoptr (GPtrArray) recorded =
      history != NULL ? sg_history_list_items (history, device->name, NULL) : NULL;
  SgSignalSet *self = g_new0 (SgSignalSet, 1);
  Builder builder = { self, journal, history, recorded, url };

  self->signals = sg_signal_array_new ();
  self->channels = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->power_parts = sg_device_find_power_items (device, config->power_item);
  self->latest_time = NAN;

  builder.capacity =
      CLAMP (SHARED_CAPACITY / MAX (device->items->len, 1), LEAST_CAPACITY, MOST_CAPACITY);
  builder.load = sg_device_find_spindle_load (device);
  for (guint axis = 0; axis < SG_N_AXES; axis++)
    builder.positions[axis] = sg_device_find_axis_position (device, (char) ('X' + axis));
  if (builder.positions[0] == NULL && builder.positions[1] == NULL && builder.positions[2] == NULL)
    builder.positions[0] = builder.positions[1] = builder.positions[2] =
        sg_device_find_path_position (device);

  if (self->power_parts->len > 1)
    {
      SgSignal sum = { g_strdup (SG_SIGNAL_POWER_SUM), g_strdup (_ ("Sum of wattages")),
                       g_strdup ("W"), SG_SIGNAL_POWER };

      self->power_sum = add_signal (&builder, sum, NULL, 0);
    }

  for (guint i = 0; i < device->items->len; i++)
    if (can_be_plotted (device->items->pdata[i]))
      add_channel (&builder, device->items->pdata[i]);

  return self;
}

void
sg_signal_set_free (SgSignalSet *self)
{
  g_ptr_array_unref (self->power_parts);
  g_hash_table_unref (self->channels);
  g_ptr_array_unref (self->signals);
  g_free (self);
}

GPtrArray *
sg_signal_set_dup_signals (SgSignalSet *self)
{
  GPtrArray *signals = sg_signal_array_new ();

  for (guint i = 0; i < self->signals->len; i++)
    g_ptr_array_add (signals, sg_signal_copy (self->signals->pdata[i]));

  return signals;
}

/* Returns FALSE if there is nothing to append: a gap needs something to break. */
static gboolean
prepare_trace (SgTrace *trace, double time, gboolean is_gap)
{
  SgSample last = sg_trace_get_last (trace);

  if (!is_gap && time < last.time - CLOCK_JUMP_SECONDS)
    sg_trace_clear (trace);

  return !is_gap || !isnan (last.value);
}

static void
append (SgTrace *trace, double time, double value)
{
  if (trace != NULL && prepare_trace (trace, time, isnan (value)))
    sg_trace_append (trace, time, value);
}

static void
append_power_part (SgSignalSet *self, Channel *channel, double time, double value)
{
  double sum = NAN;

  if (!channel->is_power_part)
    return;

  /* A part that is not reported is switched off, or was never wired. */
  channel->last = value;
  for (guint i = 0; i < self->power_parts->len; i++)
    {
      const Channel *part = g_hash_table_lookup (self->channels, self->power_parts->pdata[i]);

      if (part != NULL && !isnan (part->last))
        sum = isnan (sum) ? part->last : sum + part->last;
    }
  append (self->power_sum, time, sum);
}

static void
append_state (Channel *channel, const SgObservation *observation, double time)
{
  const char *state = observation->kind == SG_VALUE_CONDITION
                          ? sg_condition_level_to_string (observation->condition->level)
                          : observation->text;

  if (prepare_trace (channel->traces[0], time, FALSE))
    sg_trace_append_state (channel->traces[0], time, state);
}

static void
append_time_series (SgSignalSet *self,
                    Channel *channel,
                    const SgObservation *observation,
                    double time)
{
  guint n_values = observation->series.n_values;

  /* Without a rate, the values fill the time since the last ones. */
  double period = observation->series.rate > 0
                      ? 1 / observation->series.rate
                      : fmax (time - sg_trace_get_last (channel->traces[0]).time, 0) / n_values;

  for (guint i = 0; i < n_values; i++)
    {
      double then = time - period * (n_values - 1 - i);

      append (channel->traces[0], then, observation->series.values[i]);
      append_power_part (self, channel, then, observation->series.values[i]);
    }
}

static void
append_observation (SgSignalSet *self, const SgObservation *observation, double time)
{
  Channel *channel = g_hash_table_lookup (self->channels, observation->item);
  gboolean is_vector = observation->kind == SG_VALUE_VECTOR;

  if (channel == NULL)
    return;

  /* The agent stamps a lost link by its own clock, which may be ahead of the adapter's. */
  if (observation->kind == SG_VALUE_UNAVAILABLE)
    time = fmin (time, self->latest_time);
  else
    self->latest_time = time;

  if (channel->has_states && observation->kind != SG_VALUE_UNAVAILABLE)
    append_state (channel, observation, time);
  else if (observation->kind == SG_VALUE_TIME_SERIES)
    append_time_series (self, channel, observation, time);
  else
    {
      for (guint axis = 0; axis < SG_N_AXES; axis++)
        append (channel->traces[axis], time,
                is_vector
                    ? (axis < observation->series.n_values ? observation->series.values[axis] : NAN)
                    : (axis == 0 ? observation->number : NAN));
      append_power_part (self, channel, time, observation->number);
    }
}

void
sg_signal_set_feed (SgSignalSet *self, const SgObservation *observation)
{
  append_observation (self, observation, sg_time_to_seconds (observation->time));
}

void
sg_signal_set_seed (SgSignalSet *self, const SgObservation *observation, gint64 time)
{
  /* A time series is of its own time only. */
  if (observation->kind != SG_VALUE_TIME_SERIES)
    append_observation (self, observation, sg_time_to_seconds (time));
}

void
sg_signal_set_break (SgSignalSet *self)
{
  for (guint i = 0; i < self->signals->len; i++)
    {
      SgTrace *trace = ((SgSignal *) self->signals->pdata[i])->trace;

      append (trace, fmax (self->latest_time, sg_trace_get_last (trace).time), NAN);
    }
}
