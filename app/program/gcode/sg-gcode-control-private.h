/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-units.h"
#include "program/gcode/sg-gcode-error.h"
#include "program/gcode/sg-gcode-flow.h"
#include "program/gcode/sg-gcode-interpreter.h"

/* G54 to G59, G59.1 to G59.3, and then G54.1 P1 onwards. */
#define SG_GCODE_N_BASIC_WORK_SYSTEMS 9
#define SG_GCODE_N_WORK_SYSTEMS       (SG_GCODE_N_BASIC_WORK_SYSTEMS + 300)
#define SG_GCODE_MAX_MOVES            8000000
#define SG_GCODE_EPSILON              1e-7

typedef struct
{
  double offsets[SG_GCODE_N_WORK_SYSTEMS][SG_GCODE_N_AXES];
  gboolean is_set[SG_GCODE_N_WORK_SYSTEMS];
  double reference[SG_GCODE_N_AXES]; /* the offset that was in force at the first move */
  double shift[SG_GCODE_N_AXES];     /* G92 */
  guint current;
  gboolean has_reference;
} SgGcodeFrames;

/* The words that a drilling cycle keeps from block to block, in mm and seconds. */
typedef struct
{
  int motion_before;
  double initial_level;
  double bottom;
  double r_plane;
  double peck;
  double peck_decrease;
  double least_peck;
  double dwell;
} SgGcodeDrilling;

/* What the first block of a two-block turning cycle sets, and what a box cycle keeps. */
typedef struct
{
  double depth;
  double retract;
  double peck_retract;
  double relief[SG_GCODE_N_AXES];
  double divisions;
  double least_thread_depth;
  double thread_allowance;
  guint spring_passes;
  double corner[SG_GCODE_N_AXES];
  double taper;
  gboolean has_contour;
  guint32 contour_number;
  SgGcodeLine contour_start;
} SgGcodeTurning;

/* Sizes are in mm. */
typedef struct
{
  SgGcodeCorner asked;   /* for the next move */
  SgGcodeCorner waiting; /* at the end of @held */
  SgMove held;
} SgGcodeCorners;

/* The interpreter's state, shared by the files that carry out each family of codes. */
typedef struct
{
  const char *text;
  const SgGcodeDialect *dialect;
  const SgGcodeListener *listener;
  gpointer user_data;

  SgGcodeVariables *variables;
  SgGcodeFlow *flow;
  SgGcodeState state;
  SgGcodeFrames frames;
  SgGcodeDrilling drilling;
  SgGcodeTurning turning;
  SgGcodeCorners corners;
  SgGcodeEvent *event;

  guint line;
  int command; /* the code that takes this block's words, or SG_GCODE_NO_MOTION */
  gboolean has_motion_code;
  gboolean stops_exactly;
  gboolean uses_machine_coordinates;
  double inverse_time;
  double rotary[3];
  double highest[SG_GCODE_N_AXES];
  int selected_tool;
  int turret_station;
  guint n_moves;
  double roughing_work;
  /* Collects the moves, instead of the listener, while a cycle reads its contour. */
  GArray *contour;
  gboolean is_in_contour;
  gboolean is_out_of_range;
  gboolean has_run_arc;
  gboolean has_c_axis;
  gboolean has_tool;
  gboolean has_begun;
  gboolean has_ended;
} SgGcodeControl;

/* sg-gcode-interpreter.c */
void sg_gcode_control_remark (SgGcodeControl *self, SgGcodeRemark kind, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
void sg_gcode_control_change_tool (SgGcodeControl *self);
/* Runs the blocks from NP to NQ of @block. @last is set to the line of NQ. */
gboolean sg_gcode_control_run_contour (SgGcodeControl *self,
                                       const SgGcodeBlock *block,
                                       SgGcodeLine *last,
                                       GError **error);

/* sg-gcode-modes.c */
void sg_gcode_control_set_modes (SgGcodeControl *self, const SgGcodeBlock *block);
void sg_gcode_control_set_technology (SgGcodeControl *self, const SgGcodeBlock *block);
void sg_gcode_control_report_code (SgGcodeControl *self, int code);

/* sg-gcode-frames.c */
void sg_gcode_control_select_work_system (SgGcodeControl *self, guint index);
void sg_gcode_control_set_offset (SgGcodeControl *self, const SgGcodeBlock *block);
void sg_gcode_control_set_local_offset (SgGcodeControl *self, const SgGcodeBlock *block);
void sg_gcode_control_set_position (SgGcodeControl *self, const SgGcodeBlock *block);
void sg_gcode_control_clear_shift (SgGcodeControl *self);
void sg_gcode_control_go_home (SgGcodeControl *self, const SgGcodeBlock *block);

/* sg-gcode-motion.c */
/* Where the block's axis words lead. Returns a bit for each axis that it names. */
guint sg_gcode_control_get_target (SgGcodeControl *self, const SgGcodeBlock *block, double *target);
void sg_gcode_control_emit (SgGcodeControl *self, SgMove *move);
void sg_gcode_control_move (SgGcodeControl *self, const double *target, gboolean is_rapid);
void
sg_gcode_control_move_axis (SgGcodeControl *self, int axis, double coordinate, gboolean is_rapid);
/* A move that is tied to the spindle, at @pitch mm per revolution. */
void sg_gcode_control_thread (SgGcodeControl *self, const double *target, double pitch);
void sg_gcode_control_dwell (SgGcodeControl *self, double seconds);
double sg_gcode_control_get_dwell (SgGcodeControl *self, const SgGcodeBlock *block);
/* A length that lathe cycles take in least increments when it has no decimal point. */
double sg_gcode_control_get_increment (SgGcodeControl *self,
                                       const SgGcodeBlock *block,
                                       char letter,
                                       double fallback);
void sg_gcode_control_run_line (SgGcodeControl *self, const SgGcodeBlock *block);
gboolean sg_gcode_control_run_arc (SgGcodeControl *self, const SgGcodeBlock *block, GError **error);

/* sg-gcode-corners.c */
gboolean sg_gcode_control_takes_c_as_chamfer (const SgGcodeControl *self,
                                              const SgGcodeBlock *block);
/* Notes the chamfer or radius, if any, that @block wants at the end of its move. */
void sg_gcode_control_ask_corner (SgGcodeControl *self, const SgGcodeBlock *block);
/* Hands @move to the listener or the contour, once the corners at its ends are known. */
void sg_gcode_control_pass_move (SgGcodeControl *self, SgMove *move);
/* No move will follow, so a corner that waits for one stays sharp. */
void sg_gcode_control_release_corner (SgGcodeControl *self);

/* sg-gcode-drilling.c */
gboolean sg_gcode_control_is_drilling_code (SgGcodeControl *self, int code);
gboolean sg_gcode_control_drill (SgGcodeControl *self, const SgGcodeBlock *block, GError **error);

/* sg-gcode-turning.c */
void sg_gcode_control_run_box_cycle (SgGcodeControl *self, const SgGcodeBlock *block);
void sg_gcode_control_run_pecking (SgGcodeControl *self, const SgGcodeBlock *block);
gboolean
sg_gcode_control_run_threading (SgGcodeControl *self, const SgGcodeBlock *block, GError **error);

/* sg-gcode-roughing.c */
gboolean sg_gcode_control_run_contour_cycle (SgGcodeControl *self,
                                             const SgGcodeBlock *block,
                                             GError **error);

/* Cycles stop here, so that a tiny step cannot keep them going. */
static inline gboolean
sg_gcode_control_is_full (const SgGcodeControl *self)
{
  return self->n_moves > SG_GCODE_MAX_MOVES;
}
