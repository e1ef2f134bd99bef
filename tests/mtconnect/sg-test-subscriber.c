/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>

#include "mtconnect/sg-test-network.h"
#include "support/sg-test.h"

static void
on_model (SgDeviceModel *model, gpointer data)
{
  SgTestSubscriber *self = data;

  g_clear_pointer (&self->model, sg_device_model_unref);
  self->model = sg_device_model_ref (model);
  self->n_models++;
}

static void
on_snapshot (SgBatch *batch, gpointer data)
{
  SgTestSubscriber *self = data;
  gboolean has_jumped = self->cursor.next_sequence != 0
                        && (self->cursor.instance_id != batch->cursor.instance_id
                            || self->cursor.next_sequence != batch->cursor.next_sequence);

  g_assert_true (batch->model == self->model);
  if (has_jumped)
    {
      g_assert_cmpuint (self->gaps->len, >, 0);
      g_assert_cmpuint (g_array_index (self->gaps, SgGap, self->gaps->len - 1).from_sequence, ==,
                        self->cursor.next_sequence);
    }
  for (guint i = 0; i < batch->n_observations; i++)
    g_assert_cmpuint (batch->observations[i].sequence, <, batch->cursor.next_sequence);
  self->cursor = batch->cursor;
  g_ptr_array_add (self->snapshots, sg_batch_ref (batch));
}

static void
on_observations (SgBatch *batch, gpointer data)
{
  SgTestSubscriber *self = data;
  guint64 next = self->cursor.next_sequence;

  g_assert_true (batch->model == self->model);
  g_assert_cmpuint (self->snapshots->len, >, 0);
  g_assert_cmpuint (batch->cursor.instance_id, ==, self->cursor.instance_id);
  g_assert_cmpuint (batch->from_sequence, ==, next);
  for (guint i = 0; i < batch->n_observations; i++)
    {
      g_assert_cmpuint (batch->observations[i].sequence, >=, next);
      next = batch->observations[i].sequence + 1;
      g_ptr_array_add (self->observations, &batch->observations[i]);
    }
  g_assert_cmpuint (batch->cursor.next_sequence, >=, next);
  self->cursor = batch->cursor;
  g_ptr_array_add (self->batches, sg_batch_ref (batch));
}

static void
on_gap (const SgGap *gap, gpointer data)
{
  SgTestSubscriber *self = data;

  g_assert_cmpint (gap->from_time, >, 0);
  g_assert_cmpint (gap->from_time, <=, gap->to_time);
  g_array_append_vals (self->gaps, gap, 1);
}

static void
on_status (SgConnectionState state, const char *message, gpointer data)
{
  SgTestSubscriber *self = data;

  self->state = state;
  g_free (self->message);
  self->message = g_strdup (message);
  g_test_message ("state %d: %s", state, message != NULL ? message : "");
  if (state == SG_CONNECTION_FAILED)
    g_string_append_printf (self->failures, "%s\n", message);
}

SgTestSubscriber *
sg_test_subscriber_new (const SgClientOptions *options)
{
  static const SgClientCallbacks callbacks = { on_model, on_snapshot, on_observations, on_gap,
                                               on_status };
  SgTestSubscriber *self = g_new0 (SgTestSubscriber, 1);
  g_autoptr (GError) error = NULL;

  self->snapshots = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_batch_unref);
  self->batches = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_batch_unref);
  self->observations = g_ptr_array_new ();
  self->gaps = g_array_new (FALSE, FALSE, sizeof (SgGap));
  self->failures = g_string_new (NULL);
  self->cursor = options->cursor;
  self->client = sg_client_new (options, &callbacks, self, &error);
  g_assert_no_error (error);
  return self;
}

void
sg_test_subscriber_free (SgTestSubscriber *self)
{
  sg_client_free (self->client);
  sg_client_drain ();
  g_clear_pointer (&self->model, sg_device_model_unref);
  g_ptr_array_unref (self->snapshots);
  g_ptr_array_unref (self->batches);
  g_ptr_array_unref (self->observations);
  g_array_unref (self->gaps);
  g_string_free (self->failures, TRUE);
  g_free (self->message);
  g_free (self);
}

void
sg_test_subscriber_catch_up (SgTestSubscriber *self, SgAgent *agent)
{
  SgCursor end = sg_agent_get_cursor (agent);

  sg_test_wait_until (self->batches->len > 0 && self->cursor.instance_id == end.instance_id
                      && self->cursor.next_sequence >= end.next_sequence);
}

void
sg_test_subscriber_wait_for_failure (SgTestSubscriber *self, const char *words)
{
  sg_test_wait_until (strstr (self->failures->str, words) != NULL);
}

char *
sg_test_subscriber_join (const SgTestSubscriber *self, const char *item_id)
{
  GString *values = g_string_new (NULL);

  for (guint i = 0; i < self->observations->len; i++)
    {
      const SgObservation *observation = g_ptr_array_index (self->observations, i);
      g_autofree char *value = sg_observation_format_value (observation);

      if (g_str_equal (observation->item->id, item_id) && observation->kind != SG_VALUE_UNAVAILABLE)
        g_string_append_printf (values, "%s%s", values->len > 0 ? "," : "", value);
    }
  return g_string_free (values, FALSE);
}

void
sg_test_subscriber_assert_count (const SgTestSubscriber *self, guint first, guint last)
{
  g_autofree char *values = sg_test_subscriber_join (self, "count");
  g_autoptr (GString) expected = g_string_new (NULL);

  for (guint number = first; number <= last; number++)
    g_string_append_printf (expected, "%s%u", number > first ? "," : "", number);
  g_assert_cmpstr (values, ==, expected->str);
}
