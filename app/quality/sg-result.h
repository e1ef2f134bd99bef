/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib-object.h>

/* Stores keep the numbers of the enumerations below: append, never reorder. */

/* From best to worst, so that the worst of several is their MAX (). */
typedef enum
{
  SG_VERDICT_NONE,
  SG_VERDICT_PASS,
  SG_VERDICT_CAUTION,
  SG_VERDICT_FAIL,
} SgVerdict;

#define SG_N_VERDICTS (SG_VERDICT_FAIL + 1)

/* What the source itself said about the value. */
typedef enum
{
  SG_STATUS_UNSTATED,
  SG_STATUS_PASS,
  SG_STATUS_FAIL,
  SG_STATUS_BASIC,   /* a basic or reference dimension, shown but not judged */
  SG_STATUS_INVALID, /* the gauge disowns the value */
} SgStatus;

typedef enum
{
  SG_REASON_NO_LIMITS,
  SG_REASON_NO_VALUE,
  SG_REASON_BASIC,
  SG_REASON_INVALID,
  SG_REASON_INSIDE,
  SG_REASON_NEAR_LOWER,
  SG_REASON_NEAR_UPPER,
  SG_REASON_BELOW_LOWER,
  SG_REASON_ABOVE_UPPER,
  SG_REASON_STATED, /* the source's status, with nothing to check it against */
  SG_REASON_STATED_PASS_OUTSIDE,
  SG_REASON_STATED_FAIL_INSIDE,
  SG_REASON_CONTRADICTORY_LIMITS,
} SgReason;

typedef enum
{
  SG_TIME_UNKNOWN,
  SG_TIME_MEASURED, /* stated for this part or value; the others are fallbacks */
  SG_TIME_REPORT,
  SG_TIME_FILE,
  SG_TIME_ARRIVAL,
} SgTimeSource;

typedef enum
{
  SG_CHARACTERISTIC_OTHER,
  SG_CHARACTERISTIC_DIAMETER,
  SG_CHARACTERISTIC_RADIUS,
  SG_CHARACTERISTIC_LENGTH,
  SG_CHARACTERISTIC_COORDINATE,
  SG_CHARACTERISTIC_ANGLE,
  SG_CHARACTERISTIC_POSITION,
  SG_CHARACTERISTIC_FORM,
  SG_CHARACTERISTIC_ORIENTATION,
  SG_CHARACTERISTIC_RUNOUT,
  SG_CHARACTERISTIC_PROFILE,
  SG_CHARACTERISTIC_ATTRIBUTE, /* a count or a go/no-go check */
} SgCharacteristicKind;

typedef enum
{
  SG_SIDE_UNKNOWN,
  SG_SIDE_INSIDE,  /* a hole or slot */
  SG_SIDE_OUTSIDE, /* a shaft or boss */
} SgFeatureSide;

/* One measured value of one characteristic.
 *
 * Whoever makes a result fills it in and judges it. Once shared it is not changed, so any thread
 * may read it. Strings are owned, valid UTF-8, and NULL when unknown. Unknown numbers are NAN, and
 * the others are in @unit. */
typedef struct
{
  /* Equal for the same measurement, whoever read it and however often. */
  char *key;
  /* Equal for the results of one inspection of one part, with or without a serial. */
  char *instance;
  /* The file or agent that it came from. */
  char *source;
  /* Its row in the store that it was read from, else 0. */
  gint64 id;

  gint64 time; /* UTC microseconds; 0 with SG_TIME_UNKNOWN */
  SgTimeSource time_source;

  char *device;
  char *part; /* the type of part */
  char *serial;
  char *feature;
  char *characteristic;
  SgCharacteristicKind kind;
  SgFeatureSide side;

  double nominal;
  double lower; /* limits are absolute */
  double upper;
  double bonus;         /* widens @upper for this part only (material condition) */
  double lower_warning; /* the source's own; see sg_result_get_warning_limits () */
  double upper_warning;
  gboolean natural_zero; /* @lower is a bound that cannot be passed, not a limit */

  double actual;
  char *unit;   /* "mm", "inch", "degree", or the source's own word */
  int decimals; /* the source's precision, or -1 */

  SgStatus status;
  char *remark; /* what the reader mended or assumed, as whole sentences */

  /* Set by sg_result_judge (). */
  SgVerdict verdict;
  gboolean conflict;
  SgReason reason;
} SgResult;

#define SG_TYPE_RESULT (sg_result_get_type ())

GType sg_result_get_type (void);

/* Everything is unknown in a new result. */
SgResult *sg_result_new (void);
SgResult *sg_result_copy (const SgResult *self);
SgResult *sg_result_ref (SgResult *self);
void sg_result_unref (SgResult *self);

/* An empty array that unrefs its results. */
GPtrArray *sg_result_array_new (void);

/* Appends a sentence to the remark, unless it is there already. */
void sg_result_add_remark (SgResult *self, const char *sentence);

/* Feature and characteristic as one name for people, never empty. */
char *sg_result_dup_label (const SgResult *self);

/* How many decimals to show: the source's, or else enough for the tolerance. */
int sg_result_get_display_decimals (const SgResult *self);

/* "pass", "caution", "fail" or "none". */
const char *sg_verdict_to_string (SgVerdict verdict);
gboolean sg_verdict_from_string (const char *text, SgVerdict *verdict);
/* The translated word. */
const char *sg_verdict_get_label (SgVerdict verdict);

/* "measured", "report", "file" or "arrival"; NULL when unknown. */
const char *sg_time_source_to_string (SgTimeSource source);
/* Returns FALSE, and changes nothing, for NULL or another word. */
gboolean sg_time_source_from_string (const char *text, SgTimeSource *source);
/* A translated sentence that says which fallback was used; NULL for a measured time. */
const char *sg_time_source_describe (SgTimeSource source);

/* "diameter", "position" and so on; NULL for SG_CHARACTERISTIC_OTHER. */
const char *sg_characteristic_kind_to_string (SgCharacteristicKind kind);
gboolean sg_characteristic_kind_from_string (const char *text, SgCharacteristicKind *kind);

/* "pass", "fail", "basic" or "invalid"; NULL when unstated. */
const char *sg_status_to_string (SgStatus status);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgResult, sg_result_unref)
