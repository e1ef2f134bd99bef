/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cause/sg-test-demo-history.h"

#include "agent/sg-demo.h"
#include "shop/sg-shop.h"
#include "support/sg-test.h"

static void
results_cb (SgShop *shop, SgShopDevice *device, GPtrArray *results, SgResult **failure)
{
  for (guint i = 0; i < results->len; i++)
    {
      SgResult *result = results->pdata[i];

      /* The last shaft made before the demo opens. */
      if (*failure == NULL && result->verdict == SG_VERDICT_FAIL
          && g_strcmp0 (result->serial, "S4999") == 0)
        *failure = sg_result_ref (result);
    }
}

SgResult *
sg_test_record_demo (const char *location, guint seed)
{
  g_autoptr (SgAgent) agent =
      sg_demo_start (NULL, &(SgDemoOptions){ .speed = 4, .past_shifts = 1, .seed = seed }, NULL);
  g_autoptr (SgAgentConfig) config = sg_agent_config_new (sg_agent_get_url (agent));
  g_autoptr (SgShop) shop = sg_shop_new ();
  SgResult *failure = NULL;

  g_signal_connect (shop, "results", G_CALLBACK (results_cb), &failure);
  g_assert_true (sg_shop_add_agent (shop, config, location, NULL));
  sg_test_wait_until (failure != NULL);
  sg_shop_stop (shop);

  return failure;
}
