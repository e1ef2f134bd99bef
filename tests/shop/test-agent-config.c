/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-error.h"
#include "shop/sg-agent-config.h"
#include "support/sg-test.h"

static void
test_round_trip (void)
{
  g_autoptr (SgAgentConfig) config = sg_agent_config_new ("https://cmm:5000");
  SgDeviceConfig *device = sg_agent_config_ensure_device (config, "uuid-1");
  g_autoptr (SgAgentConfig) copy = NULL;
  g_autoptr (SgAgentConfig) read = NULL;
  g_autofree char *text = NULL;
  const SgDeviceConfig *found;

  config->ca_file = g_strdup ("/certs/Prüf \"CA\".pem");
  config->demo = TRUE;
  device->items[SG_RESULT_ITEM_OUTTOL] = g_strdup ("");
  device->probing.sources[SG_PROBING_FEATURE] = g_strdup ("$3");
  device->scale = 1 / 25.4;
  copy = sg_agent_config_copy (config);
  text = sg_agent_config_to_string (copy);
  read = sg_agent_config_from_string (text, NULL);

  found = sg_agent_config_lookup_device (read, "uuid-1", "CMM");
  g_assert_cmpstr (read->ca_file, ==, config->ca_file);
  g_assert_null (read->key_file);
  g_assert_true (read->demo);
  g_assert_cmpstr (found->items[SG_RESULT_ITEM_OUTTOL], ==, "");
  g_assert_null (found->items[SG_RESULT_ITEM_FEATURE]);
  g_assert_cmpstr (found->probing.sources[SG_PROBING_FEATURE], ==, "$3");
  g_assert_cmpfloat (found->scale, ==, 1 / 25.4);
  g_assert_cmpfloat (sg_agent_config_lookup_device (read, "uuid-2", "Mill")->scale, ==, 1);
}

static void
test_refusals (void)
{
  static const char *const texts[] = {
    "{\"version\": 2, \"url\": \"a\"}",
    "",
    "[]",
    "{\"url\": \"a\"}",
    "{\"version\": 1, \"url\": 5}",
    "{\"version\": 1, \"url\": \"a\", \"devices\": [null]}",
    "{\"version\": 1, \"url\": \"a\", \"devices\": [{\"device\": \"b\", \"scale\": \"big\"}]}",
  };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (sg_agent_config_from_string (texts[i], &error));
      g_assert_error (error, SG_ERROR, (i == 0 ? SG_ERROR_NEWER_VERSION : SG_ERROR_INVALID));
    }
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/agent-config/round-trip", test_round_trip);
  g_test_add_func ("/agent-config/refusals", test_refusals);
  return g_test_run ();
}
