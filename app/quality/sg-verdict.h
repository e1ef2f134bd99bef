/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-result.h"

/* How far from the middle of the band towards each limit caution begins. */
#define SG_DEFAULT_WARNING_FRACTION 0.8

/* The one place where a verdict is made: sets verdict, conflict and reason. */
void sg_result_judge (SgResult *self, double warning_fraction);

/* Whether there is a limit, and the limits do not contradict each other. */
gboolean sg_result_has_usable_limits (const SgResult *self);

/* Whether the value belongs in statistics: there is one, and the gauge stands by it. */
gboolean sg_result_has_valid_value (const SgResult *self);

/* The warning limits in force: the source's own, else derived. NAN for a side without one. */
void sg_result_get_warning_limits (const SgResult *self,
                                   double warning_fraction,
                                   double *lower,
                                   double *upper);

/* How much of its tolerance the value uses: 0 in the middle of the band or at a natural zero,
 * 1 on a limit. NAN without a value or a band. */
double sg_result_get_tolerance_used (const SgResult *self);

/* Whether @self is the worse row: by verdict, then by the tolerance used. */
gboolean sg_result_is_worse (const SgResult *self, const SgResult *other);

/* Why it got its verdict, as a translated sentence for a banner or a row:
 * "Journal diameter is 0.008 mm over its upper limit." */
char *sg_result_explain (const SgResult *self);
