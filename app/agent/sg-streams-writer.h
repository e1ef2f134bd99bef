/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "mtconnect/sg-observation.h"

/* Writes the Streams element of a model's observations. */
typedef struct _SgStreamsWriter SgStreamsWriter;

/* namespaces is the text that declares those of extensions. */
SgStreamsWriter *sg_streams_writer_new (SgDeviceModel *model, const char *namespaces);
void sg_streams_writer_free (SgStreamsWriter *self);

/* Reorders the SgObservations, by device, component and category. */
void sg_streams_writer_write (const SgStreamsWriter *self, GPtrArray *observations, GString *out);
