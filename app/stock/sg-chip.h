/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* What a stretch of a move removed. Lengths are in mm. */
typedef struct
{
  double from; /* fractions of the move */
  double to;
  double volume;
  double depth;  /* milling: along the tool's axis; turning: at right angles to the feed */
  double width;  /* milling: across the feed; 0 in turning */
  double radius; /* turning: from the spindle's axis to the chip's centroid; 0 in milling */
} SgChip;
