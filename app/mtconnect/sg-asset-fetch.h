/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "mtconnect/sg-request.h"

/* Fetches the assets that a batch announces, in order, and attaches each to its announcement. */
typedef struct _SgAssetFetch SgAssetFetch;

/* Gets the SgGaps of what the agent no longer had, or an error. It may free the fetch. */
typedef void (*SgAssetFetchCallback) (const GArray *gaps, const GError *error, gpointer user_data);

/* NULL when the batch announces none. The batch must outlive the fetch, and is
 * cut short, cursor and all, if its assets would take too much memory. With
 * give_up, a failed request makes a gap and not an error. */
SgAssetFetch *sg_asset_fetch_start (SgTransport *transport,
                                    const char *agent_url,
                                    SgBatch *batch,
                                    gboolean give_up,
                                    SgAssetFetchCallback callback,
                                    gpointer user_data);
void sg_asset_fetch_free (SgAssetFetch *self);

/* The SgAssets of an answer; none if the agent refuses. An error means that
 * the answer was cut short or the agent failed, so that asking again may help. */
GPtrArray *sg_asset_fetch_read_answer (const SgRequest *request, GBytes *bytes, GError **error);
