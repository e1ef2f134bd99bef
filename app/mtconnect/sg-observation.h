/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "mtconnect/sg-asset.h"
#include "mtconnect/sg-device-model.h"

#define SG_UNAVAILABLE "UNAVAILABLE"

typedef enum
{
  SG_VALUE_UNAVAILABLE, /* of any item, a condition too, which it clears */
  SG_VALUE_TEXT,        /* every event, and a sample that is not numeric */
  SG_VALUE_NUMBER,      /* a sample of one finite number */
  SG_VALUE_VECTOR,      /* a sample of several: series */
  SG_VALUE_TIME_SERIES, /* series; the observation's time is that of the last value */
  SG_VALUE_DATA_SET,    /* set */
  SG_VALUE_TABLE,       /* set, whose entries have cells */
  SG_VALUE_CONDITION,   /* condition; the text is its message */
} SgValueKind;

typedef enum
{
  SG_CONDITION_NORMAL,
  SG_CONDITION_WARNING,
  SG_CONDITION_FAULT,
} SgConditionLevel;

/* Every string is nullable. */
typedef struct
{
  SgConditionLevel level;
  const char *id; /* conditionId, else the native code. Normal without one clears all. */
  const char *native_code;
  const char *native_severity;
  const char *qualifier;
} SgCondition;

/* An entry of a data set, a row of a table, or a cell of such a row. */
typedef struct _SgEntry SgEntry;
struct _SgEntry
{
  const char *key;
  const char *value; /* empty for a row and for a removed entry */
  const SgEntry *cells;
  guint n_cells;
  gboolean removed;
};

/* One value of one data item. All that it points to belongs to its batch. */
typedef struct
{
  const SgDataItem *item;
  guint64 sequence;
  gint64 time;      /* the source's, else that of arrival. Neither unique nor rising. */
  const char *text; /* as sent, without the space around it; never NULL */
  double number;    /* when the text is one finite number, an event's too; else NAN */
  SgValueKind kind;
  union
  {
    struct
    {
      const double *values; /* NAN for one that is not a number */
      guint n_values;
      double rate; /* of a time series in Hz, or NAN */
    } series;
    struct
    {
      const SgEntry *entries; /* only those that changed, except in a snapshot */
      guint n_entries;
      const char *reset; /* when not NULL, why the set is emptied first */
    } set;
    const SgCondition *condition;
    /* Of SG_VALUE_TEXT; all NULL unless the text is the id of an asset. */
    struct
    {
      const char *type;
      const char *hash;
      SgAsset *body; /* as fetched; NULL if it is gone, or announced again in this batch */
    } asset;
  };
} SgObservation;

/* A copy that outlives the batch, without an asset's body. It still points
 * into the device model, which the caller keeps alive. */
SgObservation *sg_observation_copy (const SgObservation *self);
void sg_observation_free (SgObservation *self);

/* The whole value as one text, in the way of SHDR: "1 2 3", "a=1 b={x=2}",
 * "FAULT|E101|2|HIGH|Spindle overload". */
char *sg_observation_format_value (const SgObservation *self);

/* "NORMAL", "WARNING" or "FAULT"; read in any case. */
const char *sg_condition_level_to_string (SgConditionLevel level);
gboolean sg_condition_level_from_string (const char *text, SgConditionLevel *level);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgObservation, sg_observation_free)
