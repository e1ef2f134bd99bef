/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-power.h"

#include "base/sg-units.h"

#define METRES_PER_MM 1e-3

/* Kienzle's law was measured on real chips, and grows without limit as they vanish. */
#define MIN_CHIP_THICKNESS_MM 0.005

SgSpecificForces
sg_power_get_specific_forces (const SgMaterial *material, double thickness_mm)
{
  double log_thickness = log (MAX (thickness_mm, MIN_CHIP_THICKNESS_MM));

  return (SgSpecificForces){
    .cutting = material->kc11 * exp (-material->mc * log_thickness),
    .feed = material->kf11 * exp (-material->mf * log_thickness),
    .passive = material->kp11 * exp (-material->mp * log_thickness),
  };
}

static double
to_electrical (const SgMachine *machine, double mechanical, double efficiency)
{
  return mechanical >= 0 ? mechanical / efficiency
                         : mechanical * efficiency * machine->regeneration;
}

static double
compute_spindle (const SgMachine *machine, const SgLoad *load)
{
  const SgMachineSpindle *spindle = &machine->spindle;
  double speed = load->spindle_speed;
  double diameter = spindle->rotor_diameter_mm * METRES_PER_MM;
  double gap_damping = G_PI * spindle->viscosity_pa_s * diameter * diameter * diameter
                       * spindle->rotor_length_mm / (4 * spindle->gap_mm);
  double torque = spindle->front_bearing_torque_nm + spindle->rear_bearing_torque_nm;

  torque += (spindle->damping_nm_s + gap_damping) * speed;
  torque += sg_machine_get_spindle_inertia (machine) * load->spindle_acceleration;

  return to_electrical (machine, torque * speed + load->cutting_power * machine->cutting_factor,
                        spindle->efficiency);
}

/* @feed_force is this axis's share of it. */
static double
compute_axis (const SgMachine *machine,
              guint index,
              double velocity,
              double acceleration,
              double feed_force,
              double normal_force)
{
  const SgMachineAxis *axis = &machine->axes[index];
  double direction = velocity > 0 ? 1 : -1;
  double lead = axis->pitch_mm * METRES_PER_MM / (2 * G_PI); /* m/rad */
  double screw_radius = axis->screw_diameter_mm * METRES_PER_MM / 2;
  double weight = axis->table_mass_kg * machine->gravity_m_s2;
  double slope = sg_radians (axis->slope_deg);
  double motor_per_mm = axis->gear_ratio * METRES_PER_MM / lead;
  double motor_speed = fabs (velocity) * motor_per_mm;
  double force, screw_torque, screw_inertia, inertia, torque;

  force = feed_force + axis->guide_friction * (weight * cos (slope) + normal_force)
          + direction * weight * sin (slope);
  screw_torque =
      force * lead + axis->bearing_friction * screw_radius * (feed_force + axis->preload_n);

  screw_inertia = axis->screw_mass_kg * screw_radius * screw_radius / 2
                  + axis->coupling_inertia_kg_m2 + axis->table_mass_kg * lead * lead;
  inertia = axis->motor_inertia_kg_m2 + screw_inertia / (axis->gear_ratio * axis->gear_ratio);

  torque = inertia * direction * acceleration * motor_per_mm + axis->damping_nm_s * motor_speed
           + screw_torque / axis->gear_ratio;

  return to_electrical (machine, torque * motor_speed, axis->efficiency);
}

void
sg_power_compute (const SgMachine *machine, const SgLoad *load, SgPower *power)
{
  const double velocity[] = { load->velocity.x, load->velocity.y, load->velocity.z };
  const double acceleration[] = { load->acceleration.x, load->acceleration.y,
                                  load->acceleration.z };
  double speed = sg_vector_length (load->velocity);

  *power = (SgPower){
    .base = machine->base_power_w,
    .coolant = load->coolant ? machine->coolant_power_w : 0,
    .spindle = compute_spindle (machine, load),
    .cutting = load->cutting_power * machine->cutting_factor,
  };
  power->total = power->base + power->coolant + power->spindle;

  for (guint i = 0; i < SG_MACHINE_N_AXES; i++)
    {
      if (velocity[i] == 0)
        continue;

      power->axes[i] =
          compute_axis (machine, i, velocity[i], acceleration[i],
                        load->feed_force * fabs (velocity[i]) / speed, load->normal_force);
      power->total += power->axes[i];
    }
}
