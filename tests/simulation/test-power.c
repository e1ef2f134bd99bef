/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-test-simulation.h"
#include "support/sg-test.h"

#define ALUMINIUM "material.kc11=470", "material.mc=0.27"

/* The cut of Shin et al. (2016): 2.5 mm deep at 0.25 mm/rev and 166.5 rad/s, with the chip
 * centred on Ø50. */
static const char one_pass[] =
    "G21 G18 G99\nG97 S1590 M3\nG0 X47.5 Z2.\nG1 Z-40. F0.25\nG0 X60.\nM30\n";

/* Their case: the spindle starts, then the coolant, and passes follow at falling
 * diameters. */
static const char passes[] =
    "G21 G18 G99\nG97 S1590 M3\nG0 X70. Z12.\nG1 Z5. F0.25\nM8\nG0 X55.\n"
    "G1 Z-40.\nG0 X62.\nZ5.\nX50.\nG1 Z-40.\nG0 X62.\nZ5.\nX45.\nG1 Z-40.\nG0 X70.\nM30\n";

static SgMachineState
get_state_on_line (const SgSimulation *simulation, guint line, double after_s)
{
  return sg_test_get_state (simulation, sg_simulation_get_line_time (simulation, line) + after_s);
}

static void
test_worked_value (void)
{
  g_autoptr (SgPlan) plan =
      sg_test_read_gcode (one_pass, SG_MACHINE_LATHE, sg_stock_shape_cylinder (52.5, -60, 0));
  g_autoptr (SgSimulation) simulation =
      sg_test_simulate (plan, ALUMINIUM, "spindle.efficiency=0.8", NULL);
  SgMachineState cutting = get_state_on_line (simulation, 4, 4);
  SgMachineState in_air = sg_test_get_state (simulation, 1.3);

  g_assert_cmpfloat_with_epsilon (
      sg_power_get_specific_forces (sg_material_find ("aluminium"), 0.25).cutting * 2.5 * 0.25,
      427.1, 0.05);
  g_assert_cmpint (cutting.activity, ==, SG_ACTIVITY_CUTTING);
  g_assert_cmpfloat_with_epsilon (cutting.power.cutting, 1778, 2);
  g_assert_cmpint (in_air.activity, ==, SG_ACTIVITY_AIR_FEED);
  g_assert_cmpfloat (in_air.power.cutting, ==, 0);
  g_assert_cmpfloat_with_epsilon (cutting.power.spindle - in_air.power.spindle, 1778 / 0.8, 3);
  g_assert_cmpfloat (cutting.power.axes[2], >, in_air.power.axes[2]);
}

static void
test_shape_of_the_papers_run (void)
{
  g_autoptr (SgPlan) plan =
      sg_test_read_gcode (passes, SG_MACHINE_LATHE, sg_stock_shape_cylinder (60, -60, 0));
  g_autoptr (SgSimulation) simulation = sg_test_simulate (plan, ALUMINIUM, NULL);
  const SgMachine *machine = &sg_simulation_get_setup (simulation)->machine;
  double ramp_s = 166.5 / machine->spindle.acceleration_rad_s2;
  double peak_w = sg_test_get_state (simulation, ramp_s - 0.01).power.total;
  double dry_w = sg_test_get_state (simulation, ramp_s + 0.5).power.total;
  double wet_w = get_state_on_line (simulation, 7, 0.4).power.total;
  SgPower first = get_state_on_line (simulation, 7, 3).power;
  SgPower second = get_state_on_line (simulation, 11, 3).power;
  SgPower third = get_state_on_line (simulation, 15, 3).power;

  g_assert_cmpfloat (peak_w, >, first.total);
  g_assert_cmpfloat (peak_w, >, 3 * dry_w);
  g_assert_cmpfloat_with_epsilon (wet_w - dry_w, machine->coolant_power_w, 0.01);
  g_assert_cmpfloat (third.total, >, wet_w);
  g_assert_cmpfloat_with_epsilon (second.cutting / first.cutting, 52.5 / 57.5, 0.002);
  g_assert_cmpfloat_with_epsilon (third.cutting / first.cutting, 47.5 / 57.5, 0.002);

  /* Their model has a negative spike as the spindle stops, but their meter saw none. */
  g_assert_cmpfloat (
      sg_test_get_state (simulation, sg_simulation_get_duration (simulation) - 0.5).power.total, ==,
      machine->base_power_w);
}

static void
test_facing_falls_evenly (void)
{
  g_autoptr (SgPlan) plan =
      sg_test_read_gcode ("G21 G18 G99\nG97 S1000 M3\nG0 X84. Z-2.\nG1 X0 F0.2\nM30\n",
                          SG_MACHINE_LATHE, sg_stock_shape_cylinder (80, -60, 0));
  g_autoptr (SgSimulation) simulation = sg_test_simulate (plan, ALUMINIUM, NULL);
  double force = 470 * 2 * pow (0.2, 0.73);

  for (guint second = 3; second < 12; second++)
    {
      SgMachineState state = sg_test_get_state (simulation, second);
      double expected_w = force * 1000 * G_PI / 30 * state.position.x / 1000;

      g_assert_cmpfloat_with_epsilon (state.power.cutting, expected_w, 0.02 * expected_w);
    }
}

static void
test_energy_balances (void)
{
  g_autoptr (SgPlan) plan =
      sg_test_read_gcode (sg_test_turning_program, SG_MACHINE_LATHE, SG_TEST_BAR);
  g_autoptr (SgSimulation) simulation = sg_test_simulate (plan, NULL);
  const SgTotals *totals = sg_simulation_get_totals (simulation);
  const double step_s = 0.001;
  double sampled_j = 0, peak_w = 0, steps_j = 0, activities_s = 0;

  for (guint i = 0; (i + 0.5) * step_s < totals->time_s; i++)
    {
      SgPower power = sg_test_get_state (simulation, (i + 0.5) * step_s).power;

      g_assert_cmpfloat_with_epsilon (power.total,
                                      power.base + power.coolant + power.spindle + power.axes[0]
                                          + power.axes[1] + power.axes[2],
                                      1e-6);
      sampled_j += power.total * step_s;
      peak_w = fmax (peak_w, power.total);
    }
  for (guint i = 0; i < plan->steps->len; i++)
    steps_j += sg_simulation_get_step_totals (simulation, i)->energy_j;
  for (SgActivity activity = 0; activity < SG_N_ACTIVITIES; activity++)
    activities_s += totals->activity_s[activity];

  g_assert_cmpfloat_with_epsilon (totals->energy_j, sampled_j, 0.001 * sampled_j);
  g_assert_cmpfloat_with_epsilon (totals->peak_power_w, peak_w, 0.02 * peak_w);
  g_assert_cmpfloat_with_epsilon (totals->energy_j, steps_j, 1e-3);
  g_assert_cmpfloat_with_epsilon (activities_s, sg_simulation_get_duration (simulation), 1e-6);
}

/* Without losses, what the drives store they give back, and only the cut and the lift are left. */
static void
test_energy_is_conserved (void)
{
  g_autoptr (SgPlan) plan =
      sg_test_read_gcode (one_pass, SG_MACHINE_LATHE, sg_stock_shape_cylinder (52.5, -60, 0));
  g_autoptr (SgSimulation) simulation = NULL;
  SgSetup setup = sg_test_make_setup (
      plan, ALUMINIUM, "material.kf11=0", "body.power_w=0", "body.regeneration=1",
      "spindle.efficiency=1", "spindle.front_bearing_torque_nm=0",
      "spindle.rear_bearing_torque_nm=0", "spindle.damping_nm_s=0", "spindle.viscosity_pa_s=0",
      "x.slope_deg=90", "x.table_mass_kg=200", NULL);
  double volume = G_PI * 50 * 2.5 * 40;
  const SgTotals *totals;

  for (guint i = 0; i < SG_MACHINE_N_AXES; i++)
    {
      SgMachineAxis *axis = &setup.machine.axes[i];

      axis->guide_friction = axis->bearing_friction = axis->damping_nm_s = 0;
      axis->efficiency = 1;
    }
  simulation = sg_simulation_new (plan, &setup, NULL, NULL);
  totals = sg_simulation_get_totals (simulation);

  g_assert_cmpfloat_with_epsilon (totals->removed_mm3, volume, 0.005 * volume);
  g_assert_cmpfloat_with_epsilon (totals->cutting_energy_j, 470 * pow (0.25, -0.27) * volume / 1000,
                                  0.005 * totals->cutting_energy_j);
  g_assert_cmpfloat_with_epsilon (totals->energy_j - totals->cutting_energy_j, 200 * 9.81 * 0.00625,
                                  0.01);
}

static void
test_axis_at_steady_speed (void)
{
  SgLoad load = { .velocity.x = 100 };
  SgMachine machine;
  SgPower power;

  sg_machine_init_typical (&machine, SG_MACHINE_MILL);
  machine.axes[0] = (SgMachineAxis){ .table_mass_kg = 100,
                                     .guide_friction = 0.1,
                                     .pitch_mm = 10,
                                     .screw_diameter_mm = 40,
                                     .bearing_friction = 0.01,
                                     .preload_n = 1000,
                                     .gear_ratio = 2,
                                     .damping_nm_s = 0.001,
                                     .efficiency = 0.5 };
  sg_power_compute (&machine, &load, &power);

  /* 98.1 N at 0.1 m/s; 0.2 N·m at the screw's 62.83 rad/s; damping at the motor's 125.66 rad/s. */
  g_assert_cmpfloat_with_epsilon (power.axes[0], (9.81 + 12.566 + 15.791) / 0.5, 0.01);
  g_assert_cmpfloat (power.axes[1], ==, 0);
}

/* A slot, and then half the tool's width beside it, by the mean chip thickness. */
static void
test_milling (void)
{
  g_autoptr (SgPlan) plan = sg_test_read_gcode (
      "G21 G17 G90\nT1 M6\nS5000 M3\nG0 X-10. Y20. Z-3.\nG1 X70. F1500.\nG0 Y25.\nG1 X-10.\nG0 Y20.\nG1 X70.\nM30\n",
      SG_MACHINE_MILL, sg_stock_shape_block (sg_vector (0, 0, -10), sg_vector (60, 40, 0)));
  g_autoptr (SgSimulation) simulation = sg_test_simulate (plan, ALUMINIUM, NULL);
  double slot_w = 470 * pow (0.1 * 2 / G_PI, -0.27) * 3 * 10 * 1500 / 60000;

  g_assert_cmpfloat_with_epsilon (get_state_on_line (simulation, 5, 2.3).power.cutting, slot_w,
                                  0.05 * slot_w);
  g_assert_cmpfloat_with_epsilon (get_state_on_line (simulation, 7, 1.6).power.cutting, slot_w / 2,
                                  0.05 * slot_w);
  g_assert_cmpfloat (get_state_on_line (simulation, 9, 1.6).power.cutting, ==, 0);
}

static void
test_warnings (void)
{
  g_autoptr (SgPlan) plan =
      sg_test_read_gcode ("G21 G18 G99\nG97 S2000 M3\nG0 X40. Z2.\nG1 Z-20. F0.5\nG0 Z-30.\nM30\n",
                          SG_MACHINE_LATHE, sg_stock_shape_cylinder (60, -60, 0));
  g_autoptr (SgSimulation) simulation = sg_test_simulate (plan, "material.kc11=2200", NULL);

  g_assert_true (sg_test_has_note (sg_simulation_get_notes (simulation), "line 4 needs more"));
  g_assert_true (sg_test_has_note (sg_simulation_get_notes (simulation), "From line 5"));
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/power/worked-value", test_worked_value);
  g_test_add_func ("/power/shape-of-the-papers-run", test_shape_of_the_papers_run);
  g_test_add_func ("/power/facing-falls-evenly", test_facing_falls_evenly);
  g_test_add_func ("/power/energy-balances", test_energy_balances);
  g_test_add_func ("/power/energy-is-conserved", test_energy_is_conserved);
  g_test_add_func ("/power/axis-at-steady-speed", test_axis_at_steady_speed);
  g_test_add_func ("/power/milling", test_milling);
  g_test_add_func ("/power/warnings", test_warnings);

  return g_test_run ();
}
