/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#include "base/sg-vector.h"

#define SG_VECTOR_ZERO    sg_vector (0, 0, 0)
#define SG_VECTOR_X       sg_vector (1, 0, 0)
#define SG_VECTOR_Y       sg_vector (0, 1, 0)
#define SG_VECTOR_Z       sg_vector (0, 0, 1)
#define SG_VECTOR_UNKNOWN sg_vector (NAN, NAN, NAN)

typedef enum
{
  SG_MOVE_LINE,
  SG_MOVE_ARC, /* a helix when its ends differ along the axis */
  SG_MOVE_DWELL,
} SgMoveKind;

/* What a move is for. G-code and explicit paths say only RAPID or CUTTING;
 * whether such a move meets material is for the stock to tell. */
typedef enum
{
  SG_ROLE_CUTTING,
  SG_ROLE_AIR_FEED,
  SG_ROLE_APPROACH,
  SG_ROLE_RETRACT,
  SG_ROLE_RAPID,
} SgMoveRole;

typedef enum
{
  SG_FEED_PER_MINUTE,
  SG_FEED_PER_REVOLUTION,
} SgFeedMode;

typedef enum
{
  SG_SPINDLE_STOPPED,
  SG_SPINDLE_CLOCKWISE,         /* M3 */
  SG_SPINDLE_COUNTER_CLOCKWISE, /* M4 */
} SgSpindleDirection;

typedef enum
{
  SG_SPINDLE_FIXED_SPEED,   /* G97 */
  SG_SPINDLE_SURFACE_SPEED, /* G96 */
} SgSpindleMode;

/* The side of the path on which the control holds the cutter. */
typedef enum
{
  SG_CUTTER_ON_PATH, /* G40 */
  SG_CUTTER_LEFT,    /* G41 */
  SG_CUTTER_RIGHT,   /* G42 */
} SgCutterSide;

/* The feed, spindle and coolant under which a move runs. All zeros is a machine at rest. */
typedef struct
{
  double feed;          /* mm/min or mm/rev; 0 when the program gives none */
  double spindle_speed; /* rpm or m/min, never negative */
  double spindle_limit; /* the rpm that caps a surface speed; 0 for none */
  SgFeedMode feed_mode;
  SgSpindleMode spindle_mode;
  SgSpindleDirection spindle_direction;
  SgCutterSide cutter_side;
  gboolean coolant;
  gboolean exact_stop;      /* the axes come to rest at the move's end */
  gboolean is_synchronized; /* the feed is geared to the spindle, as in threading and tapping */
} SgTechnology;

/* One move, unpacked. On a lathe X is a radius and Y is 0. */
typedef struct
{
  SgMoveKind kind;
  SgMoveRole role;
  gboolean is_rapid;   /* at the machine's rapid rate; always so for SG_ROLE_RAPID */
  gboolean is_link;    /* not in the program: added to join paths that do not meet */
  gboolean is_guessed; /* an end is a machine position that the program does not give, as in G28 */
  guint line;          /* in the source file, from 1; 0 for none */
  SgVector start;
  SgVector end;
  SgVector center;    /* arcs: any point on the axis */
  SgVector axis;      /* arcs: a unit vector; the move turns counter-clockwise about it */
  double sweep;       /* arcs: radians, positive, past 2π for several turns */
  double dwell;       /* dwells: seconds */
  SgVector tool_axis; /* at the end, from tip to spindle; zero when the program gives none */
  SgTechnology technology;
} SgMove;

/* The rpm at @radius mm from the spindle's axis: 0 when stopped, and INFINITY
 * on the axis under a surface speed without a limit. */
double sg_technology_get_rpm (const SgTechnology *self, double radius);
/* The feed in mm/min when the spindle turns at @rpm. */
double sg_technology_get_feed_rate (const SgTechnology *self, double rpm);
gboolean sg_technology_equal (const SgTechnology *a, const SgTechnology *b);

/* Widens the box from @low to @high to hold @point. */
void sg_bounds_extend (SgVector point, SgVector *low, SgVector *high);

/* The fraction of the way from @from to @to that is nearest to @point. */
double sg_line_locate (SgVector point, SgVector from, SgVector to);

/* The angle in (0, 2π] from @start counter-clockwise about @axis to @end.
 * Ends that coincide give a full turn. */
double sg_arc_get_sweep (SgVector start, SgVector end, SgVector center, SgVector axis);

/* The arc through three points, or a line if they lie in one. */
SgMove sg_move_join_through (SgVector start, SgVector via, SgVector end);

double sg_move_get_length (const SgMove *self);
/* An arc's mean radius. Between ends that differ, the radius changes evenly. */
double sg_move_get_radius (const SgMove *self);
/* @fraction runs from 0 at the start to 1 at the end, evenly in length. */
SgVector sg_move_get_point (const SgMove *self, double fraction);
/* The unit direction of travel; zero for a move without length. */
SgVector sg_move_get_direction (const SgMove *self, double fraction);
/* How many equal chords, at least one, stay within @tolerance mm of the move. */
guint sg_move_count_chords (const SgMove *self, double tolerance);
/* Appends the end of each chord, not the start, to @points, an array of SgVector. */
void sg_move_flatten (const SgMove *self, double tolerance, GArray *points);
