/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "toolpath/sg-wall.h"

/* One height at which a feature is milled. */
typedef struct
{
  double z;
  double above;      /* where the stock starts */
  double safe;       /* how low a rapid move may go */
  SgRegion *area;    /* where the axis may go; NULL when only on the passes themselves */
  gboolean is_whole; /* the passes clear all of the area */
} SgLevel;

/* Takes the tool, from wherever it is, to the start of @pass at the level's height. It stays down
 * if the way is short and free, and otherwise enters as the operation says. */
void sg_entry_go_to_pass (SgGenerator *generator,
                          const SgHeights *heights,
                          const SgLevel *level,
                          const GArray *pass);

/* How many turns of a helix of @radius descend by @depth at the operation's angle. */
int sg_entry_count_turns (const SgGenerator *generator, double radius, double depth);
/* 1 when rings with the uncut side on their right give the cut that the operation asks for, else
 * -1. */
int sg_entry_get_sense (const SgGenerator *generator);
