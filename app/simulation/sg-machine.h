/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-plan.h"
#include "simulation/sg-constant.h"

#define SG_MACHINE_N_AXES        3
#define SG_MACHINE_MAX_NAME      128
#define SG_FEED_CURVE_MAX_POINTS 32

typedef struct
{
  double rapid_mm_min;
  double acceleration_mm_s2;
  double deceleration_mm_s2;
  double table_mass_kg;
  double slope_deg; /* 90 when moving toward + lifts the table */
  double guide_friction;
  double pitch_mm;
  double screw_diameter_mm;
  double screw_mass_kg;
  double bearing_friction;
  double preload_n;
  double gear_ratio; /* motor turns per screw turn */
  double coupling_inertia_kg_m2;
  double motor_inertia_kg_m2;
  double damping_nm_s;
  double efficiency;
} SgMachineAxis;

typedef struct
{
  double max_speed_rpm;
  double rated_power_w;
  double acceleration_rad_s2;
  double deceleration_rad_s2;
  double settle_time_s;
  double rotor_inertia_kg_m2;
  double application_inertia_kg_m2;
  double front_bearing_torque_nm;
  double rear_bearing_torque_nm;
  double damping_nm_s;
  double rotor_diameter_mm;
  double rotor_length_mm;
  double gap_mm;
  double viscosity_pa_s;
  double efficiency;
} SgMachineSpindle;

/* The highest feed that the control reaches on blocks of each length, by rising length. */
typedef struct
{
  guint n_points;
  double spacing_mm[SG_FEED_CURVE_MAX_POINTS];
  double feed_mm_min[SG_FEED_CURVE_MAX_POINTS];
} SgFeedCurve;

typedef struct
{
  double block_time_ms;
  double look_ahead_blocks;
  double max_feed_mm_min;
  double feed_acceleration_mm_s2;
  double curve_acceleration_mm_s2;
  double corner_speed_mm_min;
  double smoothing_time_ms;
  double stop_time_ms;
  double tool_change_s;
  double home_time_s; /* each way between the part and where tools change, which no program shows */
  double start_time_s;
  double end_time_s;
  SgFeedCurve feed_curve; /* takes the place of block_time_ms when it has points */
} SgMachineControl;

typedef enum
{
  SG_MACHINE_PART_NONE,
  SG_MACHINE_PART_POWER,
  SG_MACHINE_PART_TIMING,
} SgMachinePart;

/* A machine profile. Plain data: copy it by assignment. */
typedef struct
{
  char name[SG_MACHINE_MAX_NAME];
  SgMachineKind kind;
  gboolean typical;           /* the values are those of no particular machine */
  SgMachinePart typical_part; /* what is still typical after the other part was fitted */
  double base_power_w;
  double gravity_m_s2;
  double regeneration; /* the share of braking power that returns to the supply */
  double cutting_factor;
  double coolant_power_w;
  double coolant_start_time_s;
  SgMachineSpindle spindle;
  SgMachineAxis axes[SG_MACHINE_N_AXES];
  SgMachineControl control;
} SgMachine;

/* Every number of a profile, with those of one group together. */
const SgConstant *sg_machine_list_constants (guint *n_constants);

void sg_machine_init_typical (SgMachine *self, SgMachineKind kind);
void sg_machine_set_name (SgMachine *self, const char *name);

/* Its name, which is translated for the profiles that are shipped. */
const char *sg_machine_get_label (const SgMachine *self);

/* That part of a typical profile stops being typical, and so does its name. */
void sg_machine_mark_as_fitted (SgMachine *self, SgMachinePart part);

/* @name_or_path is "lathe", "mill" or a profile's path. On failure @self is unchanged. */
gboolean sg_machine_load (SgMachine *self, const char *name_or_path, GError **error);

/* @text is UTF-8 and @source names it in errors. Keys that it leaves out get typical values. */
gboolean sg_machine_parse (SgMachine *self, const char *text, const char *source, GError **error);

/* Sets one key of a profile from text. Setting the block time drops the feed curve. */
gboolean sg_machine_set (SgMachine *self,
                         const char *group,
                         const char *key,
                         const char *value,
                         GError **error);

char *sg_machine_to_text (const SgMachine *self);
gboolean sg_machine_save (const SgMachine *self, const char *path, GError **error);

/* Of the rotor and what it carries, in kg·m². */
double sg_machine_get_spindle_inertia (const SgMachine *self);

/* In mm/min: straight lines between the points, and proportional to the length beyond them. */
double sg_feed_curve_get_feed (const SgFeedCurve *self, double spacing_mm);
