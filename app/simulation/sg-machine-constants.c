/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-machine.h"

#include <glib/gi18n.h>

#define CONSTANT(group, group_label, key, field, label, unit, minimum, maximum)                    \
  {                                                                                                \
    group, key, group_label, label, unit, minimum, maximum, G_STRUCT_OFFSET (SgMachine, field)     \
  }

#define BODY(...)         CONSTANT ("body", N_ ("Main body"), __VA_ARGS__)
#define COOLANT(...)      CONSTANT ("coolant", N_ ("Coolant"), __VA_ARGS__)
#define SPINDLE(key, ...) CONSTANT ("spindle", N_ ("Spindle"), #key, spindle.key, __VA_ARGS__)
#define CONTROL(key, ...) CONSTANT ("control", N_ ("Control"), #key, control.key, __VA_ARGS__)
#define AXIS(index, group, group_label, key, ...)                                                  \
  CONSTANT (group, group_label, #key, axes[index].key, __VA_ARGS__)

/* clang-format off */
#define AXIS_CONSTANTS(...) \
  AXIS (__VA_ARGS__, rapid_mm_min, N_ ("Rapid rate"), "mm/min", 1, 1e+06), \
  AXIS (__VA_ARGS__, acceleration_mm_s2, N_ ("Acceleration"), "mm/s²", 1, 1e+07), \
  AXIS (__VA_ARGS__, deceleration_mm_s2, N_ ("Deceleration"), "mm/s²", 1, 1e+07), \
  AXIS (__VA_ARGS__, table_mass_kg, N_ ("Moving mass"), "kg", 0, 1e+06), \
  AXIS (__VA_ARGS__, slope_deg, N_ ("Slope of the guide"), "°", -90, 90), \
  AXIS (__VA_ARGS__, guide_friction, N_ ("Friction coefficient in the guide"), "", 0, 2), \
  AXIS (__VA_ARGS__, pitch_mm, N_ ("Pitch of the feed screw"), "mm", 0.01, 1000), \
  AXIS (__VA_ARGS__, screw_diameter_mm, N_ ("Diameter of the feed screw"), "mm", 0, 1000), \
  AXIS (__VA_ARGS__, screw_mass_kg, N_ ("Mass of the feed screw"), "kg", 0, 10000), \
  AXIS (__VA_ARGS__, bearing_friction, N_ ("Friction coefficient in the bearing"), "", 0, 1), \
  AXIS (__VA_ARGS__, preload_n, N_ ("Preload force"), "N", 0, 1e+06), \
  AXIS (__VA_ARGS__, gear_ratio, N_ ("Motor turns per screw turn"), "", 0.01, 1000), \
  AXIS (__VA_ARGS__, coupling_inertia_kg_m2, N_ ("Coupling inertia"), "kg·m²", 0, 100), \
  AXIS (__VA_ARGS__, motor_inertia_kg_m2, N_ ("Motor inertia"), "kg·m²", 0, 100), \
  AXIS (__VA_ARGS__, damping_nm_s, N_ ("Viscous damping"), "N·m·s", 0, 100), \
  AXIS (__VA_ARGS__, efficiency, N_ ("Motor efficiency"), "", 0.01, 1)
/* clang-format on */

static const SgConstant constants[] = {
  BODY ("power_w", base_power_w, N_ ("Basic power"), "W", 0, 1e+06),
  BODY ("gravity_m_s2", gravity_m_s2, N_ ("Gravity"), "m/s²", 0, 20),
  BODY ("regeneration", regeneration, N_ ("Share of braking power returned"), "", 0, 1),
  BODY ("cutting_factor", cutting_factor, N_ ("Correction of cutting power"), "", 0.01, 100),

  COOLANT ("power_w", coolant_power_w, N_ ("Cooling power"), "W", 0, 1e+06),
  COOLANT ("start_time_s", coolant_start_time_s, N_ ("Wait after switching on"), "s", 0, 600),

  CONTROL (block_time_ms, N_ ("Shortest time for a block"), "ms", 0, 10000),
  CONTROL (look_ahead_blocks, N_ ("Blocks read ahead"), "", 0, 1e+06),
  CONTROL (max_feed_mm_min, N_ ("Top feed"), "mm/min", 1, 1e+06),
  CONTROL (feed_acceleration_mm_s2, N_ ("Acceleration at feed"), "mm/s²", 1, 1e+07),
  CONTROL (curve_acceleration_mm_s2, N_ ("Sideways acceleration in curves"), "mm/s²", 1, 1e+07),
  CONTROL (corner_speed_mm_min, N_ ("Largest step in velocity at a corner"), "mm/min", 0, 1e+06),
  CONTROL (smoothing_time_ms, N_ ("Time added to each ramp"), "ms", 0, 10000),
  CONTROL (stop_time_ms, N_ ("Settling after a rapid move"), "ms", 0, 10000),
  CONTROL (tool_change_s, N_ ("Tool change"), "s", 0, 3600),
  CONTROL (home_time_s, N_ ("Travel to or from the home position"), "s", 0, 3600),
  CONTROL (start_time_s, N_ ("Starting a program"), "s", 0, 3600),
  CONTROL (end_time_s, N_ ("Ending a program"), "s", 0, 3600),

  SPINDLE (max_speed_rpm, N_ ("Top speed"), "rpm", 1, 500000),
  SPINDLE (rated_power_w, N_ ("Rated power"), "W", 1, 1e+07),
  SPINDLE (acceleration_rad_s2, N_ ("Acceleration"), "rad/s²", 0.1, 1e+06),
  SPINDLE (deceleration_rad_s2, N_ ("Deceleration"), "rad/s²", 0.1, 1e+06),
  SPINDLE (settle_time_s, N_ ("Wait after reaching speed"), "s", 0, 600),
  SPINDLE (rotor_inertia_kg_m2, N_ ("Rotor inertia"), "kg·m²", 1e-07, 100000),
  SPINDLE (application_inertia_kg_m2, N_ ("Inertia of chuck, part or tool"), "kg·m²", 0, 100000),
  SPINDLE (front_bearing_torque_nm, N_ ("Friction torque in the front bearing"), "N·m", 0, 10000),
  SPINDLE (rear_bearing_torque_nm, N_ ("Friction torque in the rear bearing"), "N·m", 0, 10000),
  SPINDLE (damping_nm_s, N_ ("Viscous damping"), "N·m·s", 0, 1000),
  SPINDLE (rotor_diameter_mm, N_ ("Rotor diameter"), "mm", 0, 10000),
  SPINDLE (rotor_length_mm, N_ ("Rotor length"), "mm", 0, 10000),
  SPINDLE (gap_mm, N_ ("Gap between rotor and stator"), "mm", 0.001, 100),
  SPINDLE (viscosity_pa_s, N_ ("Viscosity in the gap"), "Pa·s", 0, 10),
  SPINDLE (efficiency, N_ ("Motor efficiency"), "", 0.01, 1),

  AXIS_CONSTANTS (0, "x", N_ ("X axis")),
  AXIS_CONSTANTS (1, "y", N_ ("Y axis")),
  AXIS_CONSTANTS (2, "z", N_ ("Z axis")),
};

const SgConstant *
sg_machine_list_constants (guint *n_constants)
{
  g_return_val_if_fail (n_constants != NULL, NULL);

  *n_constants = G_N_ELEMENTS (constants);
  return constants;
}
