/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "shop/results/sg-result-sink.h"

/* One way in which a device's observations become results. */

typedef enum
{
  SG_BREAK_EXECUTION, /* the execution or the program is about to change */
  SG_BREAK_LINK,      /* the adapter has gone, and will send its last values again */
  SG_BREAK_GAP,       /* observations were lost; a snapshot follows */
  SG_BREAK_RESTART,   /* both of the last two */
} SgBreak;

/* How sure it is that the result under way has all come. */
typedef enum
{
  SG_PENDING_NONE,
  SG_PENDING_COMPLETE,
  SG_PENDING_LIKELY,   /* a short silence settles it */
  SG_PENDING_DOUBTFUL, /* only a long one does */
} SgPending;

typedef struct
{
  const char *name;       /* in saved states */
  const char *state_type; /* of GVariant */

  /* NULL if the device does not report in this way. */
  gpointer (*new) (SgResultSink *sink);
  void (*free) (gpointer self);

  /* An observation of a snapshot, which is no news. */
  void (*seed) (gpointer self, const SgObservation *observation);
  /* Returns whether the observation was of concern to it. */
  gboolean (*feed) (gpointer self, const SgObservation *observation);
  /* @cause is the observation about to be fed, or NULL for a gap or a restart. */
  void (*interrupt) (gpointer self, SgBreak reason, const SgObservation *cause);

  /* Both NULL where a result is never under way. */
  SgPending (*get_pending) (gpointer self);
  void (*finish) (gpointer self);

  GVariant *(*save) (gpointer self);
  void (*restore) (gpointer self, GVariant *state);
} SgResultReader;

/* Data items named Probed, SetPoint, ActualPoint and so on. */
extern const SgResultReader sg_item_reader;
/* The standard's FEATURE_MEASUREMENT table. */
extern const SgResultReader sg_table_reader;
/* A machine's measuring cycles, by the user's SgProbingRule. */
extern const SgResultReader sg_probing_reader;
