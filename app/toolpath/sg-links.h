/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-plan.h"

/* Puts rapid link moves before each path that does not start where the last one ended. */
void sg_links_add (SgPlan *plan);
