/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-frame.h"
#include "program/step/sg-ap238-writer.h"

/* Passes @point through the options' map, if they have one, and counts it in @changes. */
SgVector
sg_ap238_map_point (const SgAp238Options *options, SgVector point, SgAp238Changes *changes);

/* Appends the mapped ends of @move's chords to @points. The chords are within the tolerance after
 * the mapping, which may stretch them. */
void sg_ap238_map_move (const SgAp238Options *options,
                        const SgMove *move,
                        GArray *points,
                        SgAp238Changes *changes);
