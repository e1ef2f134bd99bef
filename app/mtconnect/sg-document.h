/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "mtconnect/sg-batch.h"

/* By its root element, whatever was asked for and whatever the HTTP status. */
typedef enum
{
  SG_DOCUMENT_OTHER,
  SG_DOCUMENT_WEB_PAGE,
  SG_DOCUMENT_DEVICES,
  SG_DOCUMENT_STREAMS,
  SG_DOCUMENT_ASSETS,
  SG_DOCUMENT_ERROR,
} SgDocumentKind;

/* 0 for what is missing or malformed. */
typedef struct
{
  guint64 instance_id;
  guint64 buffer_size;
  guint64 first_sequence;
  guint64 last_sequence;
  guint64 next_sequence;
  gint64 creation_time;
  gint64 model_change_time;
} SgHeader;

/* An agent's answer, read in one SAX pass. Of devices and assets, which have
 * their own readers, only the kind is found out. */
typedef struct
{
  SgDocumentKind kind;
  SgHeader header;
  SgBatch *batch;        /* of streams; sorted */
  guint n_unknown_items; /* observations of items that the model lacks, left out */
  gboolean damaged;      /* beyond repair: observations may be missing */
  char *error_code;      /* of the first error: "OUT_OF_RANGE"; never NULL in an error */
  char *error_message;   /* likewise */
} SgDocument;

/* Never fails: what is no answer is SG_DOCUMENT_OTHER. Without a model there is no batch. */
SgDocument *sg_document_read (const char *xml, gsize length, SgDeviceModel *model, gint64 received);
void sg_document_free (SgDocument *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgDocument, sg_document_free)
