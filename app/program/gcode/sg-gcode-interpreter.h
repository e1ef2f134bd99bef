/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/gcode/sg-gcode-block.h"
#include "program/gcode/sg-gcode-dialect.h"

/* Coordinates are indexed by axis here, as the planes take them in turn. */
enum
{
  SG_GCODE_X,
  SG_GCODE_Y,
  SG_GCODE_Z,
  SG_GCODE_N_AXES,
};

#define SG_GCODE_NO_MOTION (-1)

/* The modes of the control. Lengths are in mm, and X is a radius. */
typedef struct
{
  double position[SG_GCODE_N_AXES]; /* in the path's frame: the first work coordinate system used */
  double origin[SG_GCODE_N_AXES];   /* the zero of the program's coordinates, in that frame */
  double local_offset[SG_GCODE_N_AXES]; /* G52's share of the origin */
  guint known_axes; /* a bit for each axis whose position the program has stated */
  double unit;      /* mm per unit of the program */
  int motion;       /* the modal motion code */
  int normal;       /* the axis at right angles to the plane of arcs */
  gboolean is_incremental;
  gboolean has_absolute_centers;
  gboolean x_is_diameter;
  gboolean is_inverse_time;
  gboolean returns_to_r_plane;
  SgTechnology technology;
} SgGcodeState;

/* What a block does with its axis words. */
typedef enum
{
  SG_GCODE_ACTION_NONE,
  SG_GCODE_ACTION_LINE,
  SG_GCODE_ACTION_ARC,
  SG_GCODE_ACTION_HOLE,
  SG_GCODE_ACTION_HOME, /* G28, G30 and G53 */
  SG_GCODE_ACTION_SET_POSITION,
  SG_GCODE_ACTION_TURNING_CYCLE,
} SgGcodeAction;

/* A block that has just been carried out. */
typedef struct
{
  const SgGcodeBlock *block;
  SgGcodeLine line;
  SgGcodeAction action;
  const SgGcodeState *state;
  double start[SG_GCODE_N_AXES]; /* the position before it, in the program's coordinates */
  guint known_at_start;
  gboolean is_rapid;
  gboolean has_corner; /* it asks for an automatic chamfer or radius */
  SgMove arc;          /* arcs */
  double hole_top;     /* holes: the R plane, in the program's coordinates */
  double hole_bottom;
  guint n_holes;
} SgGcodeEvent;

typedef enum
{
  SG_GCODE_REMARK_IGNORED,     /* the text is a code that does not change the path */
  SG_GCODE_REMARK_WARNING,     /* the path is the programmed one, but the machine may differ */
  SG_GCODE_REMARK_UNSUPPORTED, /* the path is wrong or incomplete from here */
} SgGcodeRemark;

/* Any of these may be NULL. */
typedef struct
{
  void (*move) (const SgMove *move, gpointer user_data);
  void (*tool_change) (int number, guint line, gpointer user_data);
  void (*remark) (SgGcodeRemark kind, guint line, const char *text, gpointer user_data);
  /* Returning FALSE stops the run; the place is put before the error's message. */
  gboolean (*block) (const SgGcodeEvent *event, gpointer user_data, GError **error);
} SgGcodeListener;

/* Runs a program as a control would, and tells @listener what happens. */
gboolean sg_gcode_interpret (const char *text,
                             gsize length,
                             const char *file_name,
                             const SgGcodeDialect *dialect,
                             const SgGcodeListener *listener,
                             gpointer user_data,
                             GError **error);

/* mm along @axis for each unit of its word. */
static inline double
sg_gcode_state_get_scale (const SgGcodeState *self, int axis)
{
  return axis == SG_GCODE_X && self->x_is_diameter ? self->unit / 2 : self->unit;
}

static inline SgVector
sg_gcode_to_vector (const double coordinates[SG_GCODE_N_AXES])
{
  return sg_vector (coordinates[SG_GCODE_X], coordinates[SG_GCODE_Y], coordinates[SG_GCODE_Z]);
}

static inline void
sg_gcode_from_vector (SgVector vector, double coordinates[SG_GCODE_N_AXES])
{
  coordinates[SG_GCODE_X] = vector.x;
  coordinates[SG_GCODE_Y] = vector.y;
  coordinates[SG_GCODE_Z] = vector.z;
}
