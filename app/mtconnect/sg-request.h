/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "mtconnect/sg-client.h"
#include "mtconnect/sg-document.h"

#define SG_MAX_DOCUMENT_SIZE ((gsize) 64 * 1024 * 1024)

/* How one agent is reached: its connections, certificates and time-outs. */
typedef struct _SgTransport SgTransport;

SgTransport *sg_transport_new (const SgClientOptions *options);
void sg_transport_free (SgTransport *self);
guint sg_transport_get_heartbeat_ms (const SgTransport *self);

/* A GET whose answer is one document or a stream of them. */
typedef struct _SgRequest SgRequest;

/* Gets a document or an error whose message is fit to show. It may free the request. */
typedef void (*SgRequestCallback) (GBytes *document, const GError *error, gpointer user_data);

/* Calls back once, on the thread's default context, with the first document. */
SgRequest *sg_request_new (SgTransport *transport,
                           const char *url,
                           SgRequestCallback callback,
                           gpointer user_data);
/* Of a stream, asks for one more call. Until then nothing is read from the network. */
void sg_request_continue (SgRequest *self);
/* Nothing is called back afterwards. */
void sg_request_free (SgRequest *self);

gboolean sg_request_is_stream (const SgRequest *self);
/* The HTTP status, or 0 before it is known. */
guint sg_request_get_status (const SgRequest *self);
/* What to tell a person when the document is not of the kind that was asked for. */
char *sg_request_describe_answer (const SgRequest *self, const SgDocument *document);

/* Whether any freed request of this thread has yet to wind up. */
gboolean sg_request_any_pending (void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgTransport, sg_transport_free)
