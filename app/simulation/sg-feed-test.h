/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/sg-machine.h"

/* G-code that feeds around a circle of 25 mm radius in straight blocks of stepped lengths, as fast
 * as @machine may, with the spindle stopped. Its recorded run shows the highest feed that the
 * control reaches at each length. The method is that of Vijayaraghavan and others, 2009. */
char *sg_feed_test_generate (const SgMachine *machine);
