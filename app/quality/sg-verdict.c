/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/sg-verdict.h"

#include <glib/gi18n.h>
#include <math.h>

/* Far below any gauge's resolution, far above the rounding of nominal + tolerance. */
#define RELATIVE_SLACK 1e-12
#define MOST_DECIMALS  12

static double
get_slack (const SgResult *self)
{
  /* fmax () ignores NAN. A limit near 0 can be the difference of larger numbers. */
  double size = fmax (fmax (fabs (self->nominal), fabs (self->actual)),
                      fmax (fabs (self->lower), fabs (self->upper)));

  return RELATIVE_SLACK * size;
}

static double
get_effective_upper (const SgResult *self)
{
  return self->bonus > 0 ? self->upper + self->bonus : self->upper;
}

static gboolean
has_limits (const SgResult *self)
{
  return !isnan (self->upper) || (!isnan (self->lower) && !self->natural_zero);
}

gboolean
sg_result_has_usable_limits (const SgResult *self)
{
  g_return_val_if_fail (self != NULL, FALSE);

  /* No real part can meet a band of no width. */
  return has_limits (self) && !(self->lower >= get_effective_upper (self));
}

gboolean
sg_result_has_valid_value (const SgResult *self)
{
  g_return_val_if_fail (self != NULL, FALSE);

  return isfinite (self->actual) && self->status != SG_STATUS_INVALID;
}

/* Where a perfect part would be. With one limit only the nominal can say, if it is inside. */
static double
get_ideal (const SgResult *self)
{
  if (self->natural_zero)
    return isnan (self->lower) ? 0 : self->lower;
  if (!isnan (self->lower) && !isnan (self->upper))
    return self->lower / 2 + get_effective_upper (self) / 2;

  return self->nominal > self->lower || self->nominal < self->upper ? self->nominal : NAN;
}

void
sg_result_get_warning_limits (const SgResult *self,
                              double warning_fraction,
                              double *lower,
                              double *upper)
{
  double ideal;

  g_return_if_fail (self != NULL);
  g_return_if_fail (lower != NULL && upper != NULL);

  *lower = self->lower_warning;
  *upper = self->upper_warning;
  if (!isnan (*lower) || !isnan (*upper) || !sg_result_has_usable_limits (self))
    return;

  ideal = get_ideal (self);
  *upper = ideal + warning_fraction * (get_effective_upper (self) - ideal);
  if (!self->natural_zero)
    *lower = ideal + warning_fraction * (self->lower - ideal);
}

double
sg_result_get_tolerance_used (const SgResult *self)
{
  double ideal;
  double limit;

  g_return_val_if_fail (self != NULL, NAN);

  if (!sg_result_has_usable_limits (self))
    return NAN;

  ideal = get_ideal (self);
  limit = self->natural_zero || self->actual >= ideal ? get_effective_upper (self) : self->lower;

  return fabs ((self->actual - ideal) / (limit - ideal));
}

gboolean
sg_result_is_worse (const SgResult *self, const SgResult *other)
{
  g_return_val_if_fail (self != NULL && other != NULL, FALSE);

  if (self->verdict != other->verdict)
    return self->verdict > other->verdict;

  return sg_result_get_tolerance_used (self) > fmax (sg_result_get_tolerance_used (other), 0);
}

/* Where the value lies, whatever the source says of it. */
static SgReason
locate_value (const SgResult *self, double warning_fraction)
{
  double slack = get_slack (self);
  double lower_warning;
  double upper_warning;

  if (!isfinite (self->actual))
    return SG_REASON_NO_VALUE;
  if (!has_limits (self))
    return SG_REASON_NO_LIMITS;
  if (!sg_result_has_usable_limits (self))
    return SG_REASON_CONTRADICTORY_LIMITS;

  if (self->actual > get_effective_upper (self) + slack)
    return SG_REASON_ABOVE_UPPER;
  if (self->actual < self->lower - slack)
    return SG_REASON_BELOW_LOWER;

  sg_result_get_warning_limits (self, warning_fraction, &lower_warning, &upper_warning);
  if (self->actual > upper_warning + slack)
    return SG_REASON_NEAR_UPPER;
  if (self->actual < lower_warning - slack)
    return SG_REASON_NEAR_LOWER;

  return SG_REASON_INSIDE;
}

static SgVerdict
get_verdict_of_place (SgReason place)
{
  if (place == SG_REASON_INSIDE)
    return SG_VERDICT_PASS;
  if (place == SG_REASON_NEAR_LOWER || place == SG_REASON_NEAR_UPPER)
    return SG_VERDICT_CAUTION;
  if (place == SG_REASON_BELOW_LOWER || place == SG_REASON_ABOVE_UPPER)
    return SG_VERDICT_FAIL;

  return SG_VERDICT_NONE;
}

void
sg_result_judge (SgResult *self, double warning_fraction)
{
  gboolean stated_fail;

  g_return_if_fail (self != NULL);

  self->conflict = FALSE;
  if (self->status == SG_STATUS_BASIC || self->status == SG_STATUS_INVALID)
    {
      self->verdict = SG_VERDICT_NONE;
      self->reason = self->status == SG_STATUS_BASIC ? SG_REASON_BASIC : SG_REASON_INVALID;
      return;
    }

  self->reason = locate_value (self, warning_fraction);
  self->verdict = get_verdict_of_place (self->reason);
  if (self->status == SG_STATUS_UNSTATED)
    return;

  stated_fail = self->status == SG_STATUS_FAIL;
  if (self->verdict == SG_VERDICT_NONE)
    {
      self->verdict = stated_fail ? SG_VERDICT_FAIL : SG_VERDICT_PASS;
      if (self->reason != SG_REASON_CONTRADICTORY_LIMITS)
        self->reason = SG_REASON_STATED;
    }
  else if (stated_fail != (self->verdict == SG_VERDICT_FAIL))
    {
      self->conflict = TRUE;
      self->verdict = stated_fail ? SG_VERDICT_FAIL : SG_VERDICT_CAUTION;
      self->reason = stated_fail ? SG_REASON_STATED_FAIL_INSIDE : SG_REASON_STATED_PASS_OUTSIDE;
    }
}

/* The distance to @limit with its unit, never rounded to a misleading zero. */
static char *
format_distance (const SgResult *self, double limit)
{
  double distance = fabs (self->actual - limit);
  int decimals = sg_result_get_display_decimals (self);

  while (distance > get_slack (self) && distance < 0.5 * pow (10, -decimals)
         && decimals < MOST_DECIMALS)
    decimals++;

  if (self->unit == NULL)
    return g_strdup_printf ("%.*f", decimals, distance);

  return g_strdup_printf ("%.*f %s", decimals, distance, self->unit);
}

char *
sg_result_explain (const SgResult *self)
{
  g_autofree char *label = NULL;
  g_autofree char *to_lower = NULL;
  g_autofree char *to_upper = NULL;

  g_return_val_if_fail (self != NULL, NULL);

  label = sg_result_dup_label (self);
  to_lower = format_distance (self, self->lower);
  to_upper = format_distance (self, get_effective_upper (self));

  switch (self->reason)
    {
    case SG_REASON_NO_VALUE:
      return g_strdup_printf (_ ("%s has no value."), label);
    case SG_REASON_BASIC:
      return g_strdup_printf (_ ("%s is a basic or reference dimension."), label);
    case SG_REASON_INVALID:
      return g_strdup_printf (_ ("The gauge marks the value of %s as not valid."), label);
    case SG_REASON_INSIDE:
      return g_strdup_printf (_ ("%s is within its limits."), label);
    case SG_REASON_NEAR_LOWER:
      if (isnan (self->lower))
        return g_strdup_printf (_ ("%s is under its warning limit."), label);
      return g_strdup_printf (_ ("%s is only %s from its lower limit."), label, to_lower);
    case SG_REASON_NEAR_UPPER:
      if (isnan (self->upper))
        return g_strdup_printf (_ ("%s is over its warning limit."), label);
      return g_strdup_printf (_ ("%s is only %s from its upper limit."), label, to_upper);
    case SG_REASON_BELOW_LOWER:
      return g_strdup_printf (_ ("%s is %s under its lower limit."), label, to_lower);
    case SG_REASON_ABOVE_UPPER:
      return g_strdup_printf (_ ("%s is %s over its upper limit."), label, to_upper);
    case SG_REASON_STATED:
      if (self->verdict == SG_VERDICT_FAIL)
        return g_strdup_printf (_ ("The gauge fails %s."), label);
      return g_strdup_printf (_ ("The gauge passes %s."), label);
    case SG_REASON_STATED_PASS_OUTSIDE:
      return g_strdup_printf (_ ("The gauge passes %s, but it is outside its limits."), label);
    case SG_REASON_STATED_FAIL_INSIDE:
      return g_strdup_printf (_ ("The gauge fails %s, although it is within its limits."), label);
    case SG_REASON_CONTRADICTORY_LIMITS:
      return g_strdup_printf (_ ("The limits of %s contradict each other and are not used."),
                              label);
    case SG_REASON_NO_LIMITS:
    default:
      return g_strdup_printf (_ ("%s has no limits."), label);
    }
}
