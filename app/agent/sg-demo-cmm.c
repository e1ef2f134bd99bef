/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "agent/sg-demo-private.h"

#define CARRYING_S        8
#define SHAFT_MEASURING_S 1.0
#define PLATE_MEASURING_S 9.0
/* The last shafts before opening are kept waiting, so that the drift plays out at once. */
#define N_WAITING_SHAFTS    3
#define WAITING_INTERVAL_S  1.2
#define FIRST_PLATE_DELAY_S 25

typedef struct
{
  SgDemoPart part;
  double due_s;
} Visit;

struct _SgDemoCmm
{
  SgDemoShop *shop;
  SgVirtualGauge gauge;
  GQueue visits; /* the earliest first */
  Visit *visit;  /* being measured */
  double free_s; /* when that is done */
};

static const SgVirtualGauge gauge = {
  .name = "CMM",
  .uuid = "shopgauge-demo-cmm",
  .manufacturer = SG_DEMO_MANUFACTURER,
  .description = "A made-up CMM that measures the shafts and the plates",
};

void
sg_demo_cmm_describe (GString *out)
{
  sg_virtual_gauge_describe (&gauge, out);
}

SgDemoCmm *
sg_demo_cmm_new (SgDemoShop *shop)
{
  SgDemoCmm *self = g_new0 (SgDemoCmm, 1);

  self->shop = shop;
  self->gauge = gauge;
  self->free_s = -shop->past_s;
  sg_virtual_gauge_switch_on (&self->gauge, shop->agent,
                              sg_demo_shop_get_time (shop, self->free_s));
  return self;
}

void
sg_demo_cmm_free (SgDemoCmm *self)
{
  g_queue_clear_full (&self->visits, g_free);
  g_free (self->visit);
  g_free (self);
}

static gboolean
is_shaft (const SgDemoPart *part)
{
  return part->plan->machine == SG_MACHINE_LATHE;
}

static int
compare_visits (gconstpointer a, gconstpointer b, gpointer data)
{
  return ((const Visit *) a)->due_s <= ((const Visit *) b)->due_s ? -1 : 1;
}

void
sg_demo_cmm_receive (SgDemoCmm *self, const SgDemoPart *part)
{
  Visit visit = { *part, part->finished_s + CARRYING_S };

  if (is_shaft (part) && part->number < 0 && part->number >= -N_WAITING_SHAFTS)
    visit.due_s = (part->number + N_WAITING_SHAFTS) * WAITING_INTERVAL_S;
  else if (!is_shaft (part) && visit.due_s > -PLATE_MEASURING_S)
    visit.due_s = MAX (visit.due_s, FIRST_PLATE_DELAY_S);
  g_queue_insert_sorted (&self->visits, g_memdup2 (&visit, sizeof visit), compare_visits, NULL);
}

double
sg_demo_cmm_get_next (const SgDemoCmm *self)
{
  if (self->visit != NULL)
    return self->free_s;
  return self->visits.head != NULL
             ? MAX (self->free_s, ((const Visit *) self->visits.head->data)->due_s)
             : INFINITY;
}

/* Shafts are reported as data items and plates as QIF, so that the demo shows both ways. */
static void
report (SgDemoCmm *self, const SgDemoPart *part, SgTime time)
{
  g_autoptr (GPtrArray) results = sg_result_array_new ();
  g_autoptr (GPtrArray) features = sg_measured_feature_array_new ();

  if (is_shaft (part))
    {
      sg_demo_measure_shaft (self->shop->random, part, results);
      for (guint i = 0; i < results->len; i++)
        sg_virtual_gauge_publish_row (&self->gauge, self->shop->agent, time,
                                      g_ptr_array_index (results, i), NULL);
      return;
    }
  sg_demo_measure_plate (self->shop->random, part, results, features);
  for (guint i = 0; i < results->len; i++)
    {
      SgResult *result = g_ptr_array_index (results, i);

      result->time = time;
      result->time_source = SG_TIME_MEASURED;
    }
  for (guint i = 0; i < features->len; i++)
    ((SgMeasuredFeature *) g_ptr_array_index (features, i))->time = time;
  g_free (sg_virtual_gauge_publish_asset (&self->gauge, self->shop->agent, time, results, features,
                                          NULL));
}

void
sg_demo_cmm_step (SgDemoCmm *self)
{
  double now_s = sg_demo_cmm_get_next (self);
  SgTime time = sg_demo_shop_get_time (self->shop, now_s);

  if (self->visit == NULL)
    {
      self->visit = g_queue_pop_head (&self->visits);
      self->free_s =
          now_s + (is_shaft (&self->visit->part) ? SHAFT_MEASURING_S : PLATE_MEASURING_S);
      sg_virtual_gauge_set_execution (self->shop->agent, time, "ACTIVE");
      return;
    }
  report (self, &self->visit->part, time);
  sg_virtual_gauge_set_execution (self->shop->agent, time, "READY");
  g_clear_pointer (&self->visit, g_free);
}
