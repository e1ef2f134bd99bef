/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <gsl/gsl_fit.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "agent/sg-demo.h"
#include "base/sg-units.h"
#include "mtconnect/sg-test-network.h"
#include "quality/sg-inspection.h"
#include "support/sg-test.h"

#define MAX_SHAFTS 256

/* One shift of the demo and its first moments, read once over HTTP for all tests. */
static SgTestSubscriber *shop;

typedef struct
{
  const char *serial;
  const char *insert;
  gint64 measured;
  double diameter;
  double finishing_power; /* mean, over the straight part of the large diameter */
} Shaft;

static Shaft shafts[MAX_SHAFTS];
static guint n_shafts;

static gboolean
is_item (const SgObservation *observation, const char *id)
{
  return observation->kind != SG_VALUE_UNAVAILABLE && g_str_equal (observation->item->id, id);
}

static void
collect_runs (void)
{
  const char *tool = "";
  double z = 0;
  double x = 0;
  guint n_powers = 0;

  for (guint i = 0; i < shop->observations->len; i++)
    {
      const SgObservation *observation = g_ptr_array_index (shop->observations, i);
      Shaft *shaft = &shafts[MAX (n_shafts, 1) - 1];

      if (is_item (observation, "lathe_serial") && n_shafts < MAX_SHAFTS)
        {
          shafts[n_shafts++].serial = observation->text;
          n_powers = 0;
        }
      else if (is_item (observation, "lathe_tool"))
        tool = observation->text;
      else if (is_item (observation, "lathe_tool_asset") && g_str_equal (tool, "2"))
        shaft->insert = observation->text;
      else if (is_item (observation, "lathe_x_axis_position_actual"))
        x = observation->number;
      else if (is_item (observation, "lathe_z_axis_position_actual"))
        z = observation->number;
      else if (is_item (observation, "lathe_total_wattage") && g_str_equal (tool, "2")
               && fabs (x - 40) < 0.01 && z < -35 && z > -100)
        shaft->finishing_power += (observation->number - shaft->finishing_power) / ++n_powers;
    }
}

static void
collect_diameters (void)
{
  const char *serial = "";
  const char *feature = "";

  for (guint i = 0; i < shop->observations->len; i++)
    {
      const SgObservation *observation = g_ptr_array_index (shop->observations, i);

      if (is_item (observation, "cmm_Serial"))
        serial = observation->text;
      else if (is_item (observation, "cmm_Feature"))
        feature = observation->text;
      else if (is_item (observation, "cmm_ActualPoint") && g_str_equal (feature, "Ø40 journal"))
        for (guint j = 0; j < n_shafts; j++)
          if (g_str_equal (shafts[j].serial, serial))
            {
              shafts[j].diameter = observation->number;
              shafts[j].measured = observation->time;
            }
    }
}

static gboolean
has_measured (const char *serial)
{
  for (guint i = shop->observations->len; i > 0; i--)
    if (is_item (shop->observations->pdata[i - 1], "cmm_Serial"))
      return g_str_equal (((const SgObservation *) shop->observations->pdata[i - 1])->text, serial);
  return FALSE;
}

static void
read_shop (void)
{
  g_autoptr (SgAgent) agent = NULL;

  if (shop != NULL)
    return;
  agent = sg_demo_start (NULL, &(SgDemoOptions){ .past_shifts = 1 }, NULL);
  shop = sg_test_subscriber_new (&(SgClientOptions){ .url = sg_agent_get_url (agent) });
  sg_test_wait_until (has_measured ("S4999"));
  sg_test_subscriber_catch_up (shop, agent);
  g_clear_pointer (&shop->client, sg_client_free);
  collect_runs ();
  collect_diameters ();
  /* The last is still on the lathe. */
  while (shafts[n_shafts - 1].measured == 0)
    n_shafts--;
}

static void
test_devices (void)
{
  read_shop ();
  g_assert_cmpuint (sg_device_model_get_n_devices (shop->model), ==, 3);
  for (guint i = 0; i < 3; i++)
    g_assert_true (sg_device_model_get_device (shop->model, i)->is_demo);
  g_assert_cmpuint (shop->gaps->len, ==, 0);
  g_assert_cmpuint (((SgBatch *) shop->batches->pdata[0])->backlog, >, 10000);
}

/* The band is 40 ± 0.025, so caution begins at 40.020. */
static void
test_drift_plays_out_at_once (void)
{
  const Shaft *last;

  read_shop ();
  last = &shafts[n_shafts - 1];
  g_assert_cmpfloat (last[-2].diameter, <, 40.020);
  g_assert_cmpfloat (last[-1].diameter, >, 40.020);
  g_assert_cmpfloat (last[-1].diameter, <, 40.025);
  g_assert_cmpfloat (last->diameter, >, 40.025);
  g_assert_cmpint (last->measured - last[-2].measured, <, 3 * G_TIME_SPAN_SECOND);
}

static void
test_wear_raises_power_and_diameter (void)
{
  double powers[MAX_SHAFTS];
  double diameters[MAX_SHAFTS];
  guint n_changes = 0;

  read_shop ();
  g_assert_cmpuint (n_shafts, >=, 80);
  for (guint i = 0; i < n_shafts; i++)
    {
      powers[i] = shafts[i].finishing_power;
      diameters[i] = shafts[i].diameter;
      if (i > 0 && !g_str_equal (shafts[i].insert, shafts[i - 1].insert))
        {
          g_assert_cmpfloat (diameters[i], <, diameters[i - 1] - 0.01);
          n_changes++;
        }
    }
  g_assert_cmpuint (n_changes, >=, 3);
  g_assert_cmpfloat (gsl_stats_correlation (powers, 1, diameters, 1, n_shafts), >, 0.95);
}

static void
test_holes_show_the_squareness_error (void)
{
  g_autoptr (GArray) ys = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (GArray) x_errors = g_array_new (FALSE, FALSE, sizeof (double));
  double slope, unused[5];

  read_shop ();
  for (guint i = 0; i < shop->batches->len; i++)
    for (guint j = 0; j < ((SgBatch *) shop->batches->pdata[i])->assets->len; j++)
      {
        const SgAsset *asset = ((SgBatch *) shop->batches->pdata[i])->assets->pdata[j];
        g_autoptr (SgInspection) inspection =
            sg_inspection_read_bytes (asset->xml, asset->id, NULL, NULL);

        g_assert_cmpuint (inspection->results->len, ==, 16);
        g_assert_cmpuint (inspection->features->len, ==, 8);
        for (guint k = 0; k < inspection->features->len; k++)
          {
            const SgMeasuredFeature *hole = g_ptr_array_index (inspection->features, k);
            double x_error = hole->measured[0] - hole->nominal[0];

            g_assert_cmpstr (hole->part, ==, "Plate");
            g_assert_cmpstr (hole->instance, ==,
                             ((SgResult *) inspection->results->pdata[0])->instance);
            g_array_append_val (ys, hole->nominal[1]);
            g_array_append_val (x_errors, x_error);
          }
      }
  g_assert_cmpuint (ys->len, >=, 64);
  gsl_fit_linear (&g_array_index (ys, double, 0), 1, &g_array_index (x_errors, double, 0), 1,
                  ys->len, &unused[0], &slope, &unused[1], &unused[2], &unused[3], &unused[4]);
  g_assert_cmpfloat_with_epsilon (sg_degrees (-slope), 0.02, 0.002);
}

static void
test_stops_while_starting (void)
{
  SgAgent *agent =
      sg_demo_start (NULL, &(SgDemoOptions){ .past_shifts = SG_DEMO_MAX_PAST_SHIFTS }, NULL);
  guint16 port = sg_agent_get_port (agent);

  sg_agent_free (agent);
  agent = sg_test_agent_new (port, 0);
  g_assert_cmpuint (sg_agent_get_port (agent), ==, port);
  sg_agent_free (agent);
}

int
main (int argc, char **argv)
{
  int status;

  sg_test_init (&argc, &argv);
  g_test_add_func ("/demo/devices", test_devices);
  g_test_add_func ("/demo/drift-plays-out-at-once", test_drift_plays_out_at_once);
  g_test_add_func ("/demo/wear-raises-power-and-diameter", test_wear_raises_power_and_diameter);
  g_test_add_func ("/demo/holes-show-the-squareness-error", test_holes_show_the_squareness_error);
  g_test_add_func ("/demo/stops-while-starting", test_stops_while_starting);
  status = g_test_run ();
  g_clear_pointer (&shop, sg_test_subscriber_free);
  return status;
}
