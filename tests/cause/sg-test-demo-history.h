/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-history.h"
#include "quality/sg-result.h"

/* Records a shift of the demo shop into @location, until a shaft has failed, and returns that
 * result. */
SgResult *sg_test_record_demo (const char *location, guint seed);
