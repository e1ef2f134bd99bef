/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "trace/files/sg-recording.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-number.h"
#include "base/sg-vector.h"
#include "trace/files/sg-thinning.h"

/* Past this many different texts, a column is a log of messages and not of states. */
#define MAX_STATES 256

/* Thinning leaves up to eight samples for each stretch, and should have some to take away. */
#define THINNED_FROM_PER_STRETCH 16

static void
free_column (gpointer data)
{
  SgColumn *column = data;

  g_free (column->name);
  g_free (column->unit);
  g_clear_pointer (&column->trace, sg_trace_unref);
  g_clear_pointer (&column->samples, g_array_unref);
  g_ptr_array_unref (column->states);
  g_free (column);
}

SgRecording *
sg_recording_new (const char *name)
{
  SgRecording *self = g_new0 (SgRecording, 1);

  self->name = g_strdup (name);
  self->columns = g_ptr_array_new_with_free_func (free_column);
  self->by_key = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  return self;
}

void
sg_recording_free (SgRecording *self)
{
  g_free (self->name);
  g_ptr_array_unref (self->columns);
  g_hash_table_unref (self->by_key);
  g_free (self);
}

SgColumn *
sg_recording_add_column (SgRecording *self, const char *name, const char *unit)
{
  SgColumn *column = g_new0 (SgColumn, 1);

  column->name = g_strdup (name);
  column->unit = g_strdup (unit);
  column->meaning = sg_heading_get_meaning (name);
  column->samples = g_array_new (FALSE, FALSE, sizeof (SgSample));
  column->n_stretches = self->n_stretches;
  column->states = g_ptr_array_new_with_free_func (g_free);
  g_ptr_array_add (self->columns, column);

  return column;
}

static char *
get_axis_key (const char *key, int axis)
{
  return g_strdup_printf ("%s.%c", key, 'x' + axis);
}

SgColumn *
sg_recording_ensure_column (SgRecording *self, const char *key, int axis, gboolean *is_new)
{
  g_autofree char *axis_key = axis >= 0 ? get_axis_key (key, axis) : NULL;
  const char *name = axis >= 0 ? axis_key : key;
  SgColumn *column = g_hash_table_lookup (self->by_key, name);

  if (is_new != NULL)
    *is_new = column == NULL;
  if (column != NULL || self->columns->len >= SG_MAX_RECORDING_COLUMNS)
    return column;

  column = sg_recording_add_column (self, name, NULL);
  g_hash_table_insert (self->by_key, g_strdup (name), column);

  return column;
}

static int
compare_times (gconstpointer a, gconstpointer b)
{
  const SgSample *first = a;
  const SgSample *second = b;

  return (first->time > second->time) - (first->time < second->time);
}

static void
put_in_order (SgColumn *self)
{
  g_array_set_size (self->samples, self->n_samples);
  if (self->is_unsorted)
    g_array_sort (self->samples, compare_times);
  self->is_unsorted = FALSE;
}

static void
make_room (SgColumn *self)
{
  if (self->n_stretches > 0 && !self->is_text
      && self->n_samples / THINNED_FROM_PER_STRETCH >= self->n_stretches)
    {
      guint old_length = self->n_samples;

      put_in_order (self);
      sg_samples_thin (self->samples, self->n_stretches);
      self->n_samples = self->samples->len;
      g_array_set_size (self->samples, MAX (old_length, 2 * self->n_samples));
    }
  else
    g_array_set_size (self->samples, MAX (2 * self->n_samples, 1));
}

static void
add_sample (SgColumn *self, double time_s, double value)
{
  SgSample *next;

  if (self->n_samples == self->samples->len)
    make_room (self);

  next = &g_array_index (self->samples, SgSample, self->n_samples);
  self->is_unsorted |= self->n_samples++ > 0 && time_s < next[-1].time;
  self->has_values |= !isnan (value);
  *next = (SgSample){ time_s, value };
}

static void
add_state (SgColumn *self, double time_s, const char *text)
{
  guint index = self->states->len;

  if (!g_ptr_array_find_with_equal_func (self->states, text, g_str_equal, &index)
      && index < MAX_STATES)
    g_ptr_array_add (self->states, g_strdup (text));

  self->is_text = TRUE;
  add_sample (self, time_s, index < self->states->len ? (double) index : NAN);
}

void
sg_column_add_number (SgColumn *self, double time_s, double value)
{
  char text[SG_NUMBER_SIZE];

  if (self->is_text && !isnan (value))
    add_state (self, time_s, sg_number_format (text, value));
  else
    add_sample (self, time_s, value);
}

static gboolean
marks_missing_value (const char *text)
{
  static const char *const marks[] = { "",     "UNAVAILABLE", "NaN", "NA", "N/A", "#N/A", "null",
                                       "None", "-",           "--",  "–",  "inf", "-inf" };

  for (guint i = 0; i < G_N_ELEMENTS (marks); i++)
    {
      if (g_ascii_strcasecmp (text, marks[i]) == 0)
        return TRUE;
    }

  return FALSE;
}

gboolean
sg_column_add_text (SgColumn *self, double time_s, const char *text)
{
  SgRunChannel channel = self->meaning.channel;
  gboolean is_missing = marks_missing_value (text);
  gboolean must_be_number = channel != SG_RUN_NO_CHANNEL && !sg_run_channel_is_state (channel);
  char address = channel == SG_RUN_LINE ? 'N' : 'T';
  double value = NAN;

  if ((channel == SG_RUN_LINE || channel == SG_RUN_TOOL) && g_ascii_toupper (*text) == address
      && sg_number_parse (text + 1, &value))
    sg_column_add_number (self, time_s, value);
  else if (is_missing || must_be_number || (self->has_values && !self->is_text))
    add_sample (self, time_s, NAN);
  else
    add_state (self, time_s, text);

  return is_missing || self->is_text || !isnan (value);
}

static gboolean
parse_vector (const char *text, double values[SG_N_AXES])
{
  for (int axis = 0; axis < SG_N_AXES && text != NULL; axis++)
    text = axis == 0 || *text == ' ' ? sg_number_scan (text + strspn (text, " "), &values[axis])
                                     : NULL;

  return text != NULL && *text == '\0';
}

void
sg_recording_add_value (SgRecording *self, const char *key, double time_s, const char *text)
{
  double values[SG_N_AXES] = { NAN, NAN, NAN };
  gboolean is_number = sg_number_parse (text, &values[0]);
  gboolean is_vector = !is_number && parse_vector (text, values);
  SgColumn *column = is_vector ? NULL : sg_recording_ensure_column (self, key, -1, NULL);

  if (column != NULL && is_number)
    sg_column_add_number (column, time_s, values[0]);
  else if (column != NULL)
    sg_column_add_text (column, time_s, text);

  for (int axis = 0; !is_number && axis < SG_N_AXES; axis++)
    {
      g_autofree char *axis_key = get_axis_key (key, axis);

      column = is_vector ? sg_recording_ensure_column (self, key, axis, NULL)
                         : g_hash_table_lookup (self->by_key, axis_key);
      if (column == NULL)
        break;
      sg_column_add_number (column, time_s, is_vector ? values[axis] : NAN);
    }
}

static void
finish_column (SgColumn *column)
{
  g_autoptr (GArray) samples = NULL;

  put_in_order (column);
  samples = g_steal_pointer (&column->samples);
  if (!column->is_text)
    {
      column->trace = sg_trace_new_take (g_steal_pointer (&samples));
      return;
    }

  column->trace = sg_trace_new ();
  for (guint i = 0; i < samples->len; i++)
    {
      SgSample sample = g_array_index (samples, SgSample, i);

      sg_trace_append_state (column->trace, sample.time,
                             isnan (sample.value) ? NULL
                                                  : column->states->pdata[(guint) sample.value]);
    }
}

gboolean
sg_recording_finish (SgRecording *self, GError **error)
{
  g_hash_table_remove_all (self->by_key);

  for (guint i = self->columns->len; i-- > 0;)
    {
      SgColumn *column = g_ptr_array_index (self->columns, i);
      double low, high;

      if (column->has_values)
        finish_column (column);
      else if (column->trace == NULL
               || !sg_trace_get_range (column->trace, -INFINITY, INFINITY, &low, &high))
        g_ptr_array_remove_index (self->columns, i);
    }

  if (self->columns->len == 0)
    return sg_set_error_at (error, SG_ERROR_UNSUPPORTED, self->name, 0, _ ("It holds no samples"));

  return TRUE;
}
