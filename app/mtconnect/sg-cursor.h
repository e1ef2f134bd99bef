/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* A place in an agent's sequence. All zero before first contact. */
typedef struct
{
  guint64 instance_id;
  guint64 next_sequence;
  gint64 time; /* up to when all is known, by the agent's clock: where a gap would begin */
} SgCursor;

typedef enum
{
  SG_GAP_RESTART,        /* the agent has a new instanceId */
  SG_GAP_OVERRUN,        /* its buffer no longer holds what came next */
  SG_GAP_SEQUENCE_RESET, /* same instanceId, but its numbers went back: they will be used again */
  SG_GAP_UNREADABLE,     /* a document was damaged beyond repair; what could be read is delivered */
  SG_GAP_ASSET,          /* an announced asset was gone or replaced before it could be fetched */
  SG_GAP_NOT_STORED,     /* never from the client: it arrived, but could not be recorded */
} SgGapReason;

/* A stretch in which something was, or may have been, lost. */
typedef struct
{
  SgGapReason reason;
  gint64 from_time;
  gint64 to_time;
  guint64 instance_id;   /* of the run of the agent that the sequence numbers belong to */
  guint64 from_sequence; /* the first that was lost */
  guint64 to_sequence;   /* the last, or 0 when nobody can know */
} SgGap;

/* "restart", "overrun", "sequence-reset", "unreadable", "asset" or "not-stored". These never
 * change. */
const char *sg_gap_reason_to_string (SgGapReason reason);
gboolean sg_gap_reason_from_string (const char *text, SgGapReason *reason);
/* A translated sentence. */
const char *sg_gap_reason_describe (SgGapReason reason);
