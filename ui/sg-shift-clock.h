/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/sg-session.h"

/* Starts the shop's counts again whenever a shift begins. */
#define SG_TYPE_SHIFT_CLOCK (sg_shift_clock_get_type ())
G_DECLARE_FINAL_TYPE (SgShiftClock, sg_shift_clock, SG, SHIFT_CLOCK, GObject)

SgShiftClock *sg_shift_clock_new (SgSession *session);
