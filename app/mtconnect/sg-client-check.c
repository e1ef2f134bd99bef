/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "mtconnect/sg-client-private.h"

typedef struct
{
  GTask *task;
  SgTransport *transport;
  SgRequest *request;
  GSource *cancellation;
} Test;

static void
free_test (Test *self)
{
  g_source_destroy (self->cancellation);
  g_source_unref (self->cancellation);
  sg_request_free (self->request);
  sg_transport_free (self->transport);
  g_free (self);
}

static void
probe_cb (GBytes *bytes, const GError *network_error, gpointer data)
{
  Test *self = data;
  g_autoptr (GTask) task = self->task;
  GError *error = network_error != NULL ? g_error_copy (network_error) : NULL;
  SgDeviceModel *model = error == NULL ? sg_client_read_probe (self->request, bytes, &error) : NULL;

  free_test (self);
  if (model != NULL)
    g_task_return_pointer (task, model, (GDestroyNotify) sg_device_model_unref);
  else
    g_task_return_error (task, error);
}

static gboolean
cancelled_cb (GCancellable *cancellable, gpointer data)
{
  Test *self = data;
  g_autoptr (GTask) task = self->task;

  free_test (self);
  g_task_return_error_if_cancelled (task);
  return G_SOURCE_REMOVE;
}

void
sg_client_test_async (const SgClientOptions *options,
                      GCancellable *cancellable,
                      GAsyncReadyCallback callback,
                      gpointer user_data)
{
  g_autoptr (GTask) task = NULL;
  g_autofree char *url = NULL;
  g_autofree char *probe_url = NULL;
  GError *error = NULL;
  Test *self;

  g_return_if_fail (options != NULL && options->url != NULL);

  task = g_task_new (NULL, cancellable, callback, user_data);
  g_task_set_source_tag (task, sg_client_test_async);
  url = sg_client_normalize_url (options->url, &error);
  if (url == NULL)
    {
      g_task_return_error (task, error);
      return;
    }

  probe_url = g_strconcat (url, "/probe", NULL);
  self = g_new0 (Test, 1);
  self->task = g_object_ref (task);
  self->transport = sg_transport_new (options);
  self->request = sg_request_new (self->transport, probe_url, probe_cb, self);
  self->cancellation = g_cancellable_source_new (cancellable);
  g_source_set_callback (self->cancellation, G_SOURCE_FUNC (cancelled_cb), self, NULL);
  g_source_attach (self->cancellation, g_task_get_context (task));
}

SgDeviceModel *
sg_client_test_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, NULL), NULL);

  return g_task_propagate_pointer (G_TASK (result), error);
}
