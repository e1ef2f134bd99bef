/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>
#include <string.h>

#include "base/sg-file.h"
#include "mtconnect/sg-document.h"
#include "mtconnect/sg-test-network.h"
#include "support/sg-test.h"

#define RECEIVED    77
#define TEN_O_CLOCK (G_GINT64_CONSTANT (1740823200) * G_USEC_PER_SEC)

static SgDeviceModel *model;

static char *
load (const char *name)
{
  g_autofree char *relative_path = g_build_filename ("mtconnect-document", name, NULL);
  g_autofree char *path = sg_test_fixture_path (relative_path);

  return sg_file_load_text (path, NULL, NULL);
}

static SgDocument *
read_text (const char *xml)
{
  return sg_document_read (xml, strlen (xml), model, RECEIVED);
}

static void
test_probe (void)
{
  const SgDevice *mill = sg_device_model_find_device (model, "mill-1");
  const SgDataItem *position = sg_device_find_item (mill, "XACT");
  const SgSpecification *rating = g_ptr_array_index (mill->specifications, 0);
  const SgSpecification *bore = g_ptr_array_index (mill->specifications, 1);

  g_assert_cmpstr (mill->manufacturer, ==, "R&D");
  g_assert_cmpstr (position->id, ==, "x_position");
  g_assert_cmpstr (position->component->kind, ==, "Linear");
  g_assert_cmpstr (position->component->parent->kind, ==, "Axes");
  g_assert_true (sg_device_model_find_item (model, "reading")->discrete);
  g_assert_null (sg_device_find_item (mill, "reading"));
  g_assert_cmpstr (rating->data_item_id, ==, "power");
  g_assert_cmpfloat (rating->maximum, ==, 9000);
  g_assert_cmpfloat (rating->limits.upper_warning, ==, 7000);
  g_assert_true (isnan (rating->limits.upper));
  g_assert_cmpfloat (bore->limits.lower, ==, 11.99);
  g_assert_cmpfloat (bore->control.upper_warning, ==, 12.015);
}

static void
test_models_compare_by_content (void)
{
  g_autofree char *xml = load ("probe.xml");
  g_autoptr (GString) text = g_string_new (xml);
  g_autoptr (SgDeviceModel) first = sg_device_model_parse (xml, -1, NULL);
  g_autoptr (SgDeviceModel) same = NULL;
  g_autoptr (SgDeviceModel) changed = NULL;

  g_string_replace (text, "1.3.0.1", "1.3.0.2", 1);
  same = sg_device_model_parse (text->str, -1, NULL);
  g_string_replace (text, "12.02", "12.03", 1);
  changed = sg_device_model_parse (text->str, -1, NULL);
  g_assert_true (sg_device_model_equal (first, same));
  g_assert_false (sg_device_model_equal (first, changed));
}

static void
test_ids_used_twice (void)
{
  static const char streams[] =
      "<MTConnectStreams><DeviceStream uuid='a'><V dataItemId='v' sequence='1'/></DeviceStream>"
      "<DeviceStream uuid='b'><V dataItemId='v' sequence='2'/></DeviceStream></MTConnectStreams>";
  g_autoptr (SgDeviceModel) twins = sg_device_model_parse (
      "<MTConnectDevices><Devices><Device uuid='a'><DataItems><DataItem id='v'/></DataItems></Device>"
      "<Device uuid='b'><DataItems><DataItem id='v'/></DataItems></Device></Devices></MTConnectDevices>",
      -1, NULL);
  g_autoptr (SgDocument) document = sg_document_read (streams, strlen (streams), twins, 0);

  g_assert_cmpstr (document->batch->observations[0].item->device->uuid, ==, "a");
  g_assert_cmpstr (document->batch->observations[1].item->device->uuid, ==, "b");
}

static void
test_streams (void)
{
  static const struct
  {
    SgValueKind kind;
    const char *value;
  } expected[] = {
    { SG_VALUE_TEXT, "nan" },
    { SG_VALUE_VECTOR, "1 -2.5  3" },
    { SG_VALUE_NUMBER, "3.5E-001" },
    { SG_VALUE_TIME_SERIES, "4 x 6" },
    { SG_VALUE_TEXT, "007" },
    { SG_VALUE_TEXT, "" },
    { SG_VALUE_DATA_SET, ":DAY R&D=\"two words\" old" },
    { SG_VALUE_TABLE, "G54={X=1 Y=2}" },
    { SG_VALUE_CONDITION, "FAULT|E<1||HIGH|Door <open>" },
    { SG_VALUE_UNAVAILABLE, "UNAVAILABLE" },
  };
  g_autofree char *xml = load ("streams.xml");
  g_autoptr (SgDocument) document = read_text (xml);
  const SgObservation *observations = document->batch->observations;

  g_assert_cmpuint (document->header.instance_id, ==, G_MAXUINT64 - 1);
  g_assert_cmpuint (document->n_unknown_items, ==, 1);
  g_assert_false (document->damaged);
  g_assert_cmpuint (document->batch->n_observations, ==, G_N_ELEMENTS (expected));
  for (guint i = 0; i < G_N_ELEMENTS (expected); i++)
    {
      g_autoptr (SgObservation) copy = sg_observation_copy (&observations[i]);
      g_autofree char *value = sg_observation_format_value (copy);

      g_assert_cmpstr (value, ==, expected[i].value);
      g_assert_cmpint (copy->kind, ==, expected[i].kind);
    }
  g_assert_cmpint (observations[0].time, ==, TEN_O_CLOCK + 7000000);
  g_assert_cmpint (observations[1].time, ==, RECEIVED);
  g_assert_cmpint (observations[2].time, ==, TEN_O_CLOCK + 500000);
  g_assert_cmpfloat (observations[1].series.values[1], ==, -2.5);
  g_assert_cmpfloat (observations[2].number, ==, 0.35);
  g_assert_true (isnan (observations[3].series.values[1]));
  g_assert_cmpfloat (observations[3].series.rate, ==, 50);
  g_assert_cmpfloat (observations[4].number, ==, 7);
}

static void
test_sequence_numbers_are_strict (void)
{
  static const char *const numbers[] = { "", "-1", "1e3", "12x", "18446744073709551616" };

  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    {
      g_autofree char *xml = g_strdup_printf (
          "<MTConnectStreams><Header nextSequence='%s'/><V dataItemId='count' sequence='%s'/></MTConnectStreams>",
          numbers[i], numbers[i]);
      g_autoptr (SgDocument) document = read_text (xml);

      g_assert_cmpuint (document->header.next_sequence, ==, 0);
      g_assert_true (document->damaged);
    }
}

static void
test_times_within_a_minute (void)
{
  static const struct
  {
    const char *text;
    gint64 time;
  } cases[] = {
    { "10:00:01.25Z", TEN_O_CLOCK + 1250000 },
    { "10:00:59Z", TEN_O_CLOCK + 59000000 },
    { "10:00:00.1234567Z", TEN_O_CLOCK + 123456 },
    { "10:00:02-01:00", TEN_O_CLOCK + G_TIME_SPAN_HOUR + 2000000 },
    { "10:00:03.xZ", RECEIVED },
    { "10:00:73Z", RECEIVED },
    { "10:00:04Z", TEN_O_CLOCK + 4000000 },
    { "10:01:04Z", TEN_O_CLOCK + 64000000 },
  };
  g_autoptr (GString) xml = g_string_new ("<MTConnectStreams>");
  g_autoptr (SgDocument) document = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    g_string_append_printf (xml, "<V dataItemId='count' sequence='%u' timestamp='2025-03-01T%s'/>",
                            i, cases[i].text);
  document = read_text (g_string_append (xml, "</MTConnectStreams>")->str);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    g_assert_cmpint (document->batch->observations[i].time, ==, cases[i].time);
}

/* Dense, sparse and with repeats, as each takes another way through the sort. */
static void
test_sorting (void)
{
  static const guint64 steps[] = { 1, 1000000007, 0 };

  for (guint i = 0; i < G_N_ELEMENTS (steps); i++)
    {
      g_autoptr (SgBatch) batch = sg_batch_new (model);

      for (guint j = 0; j < 101; j++)
        sg_batch_add (batch, sg_device_model_get_item (model, 0),
                      steps[i] != 0 ? j * 37 % 101 * steps[i] : j % 7, j, "");
      sg_batch_sort (batch);
      g_assert_cmpuint (batch->n_observations, ==, 101);
      for (guint j = 1; j < batch->n_observations; j++)
        {
          const SgObservation *pair = &batch->observations[j - 1];

          g_assert_true (pair[0].sequence < pair[1].sequence
                         || (pair[0].sequence == pair[1].sequence && pair[0].time < pair[1].time));
        }
    }
}

static void
test_typed_error (void)
{
  g_autofree char *xml = load ("error.xml");
  g_autoptr (SgDocument) document = read_text (xml);

  g_assert_cmpint (document->kind, ==, SG_DOCUMENT_ERROR);
  g_assert_cmpuint (document->header.instance_id, ==, 7);
  g_assert_cmpstr (document->error_code, ==, "OUT_OF_RANGE");
  g_assert_cmpstr (document->error_message, ==, "Too old");
}

static void
test_false_declarations (void)
{
  static const char *const prologs[] = { "\xef\xbb\xbf", "\r\n<?xml version='1.0'?>",
                                         "<?xml version='1.0' encoding='utf-16'?>" };

  for (guint i = 0; i < G_N_ELEMENTS (prologs); i++)
    {
      g_autofree char *xml = g_strconcat (
          prologs[i],
          "<MTConnectStreams><V dataItemId='program' sequence='1'>Ø</V></MTConnectStreams>", NULL);
      g_autoptr (SgDocument) document = read_text (xml);

      g_assert_false (document->damaged);
      g_assert_cmpstr (document->batch->observations[0].text, ==, "Ø");
    }
}

static void
test_assets (void)
{
  g_autofree char *xml = load ("assets.xml");
  g_autoptr (GPtrArray) assets = sg_asset_parse_document (xml, strlen (xml), NULL);
  SgAsset **asset = (SgAsset **) assets->pdata;

  g_assert_cmpuint (assets->len, ==, 3);
  g_assert_cmpint (asset[0]->time, ==, TEN_O_CLOCK);
  g_assert_true (asset[1]->removed);
  g_assert_cmpstr (asset[2]->type, ==, "Report");
  g_assert_cmpstr (asset[0]->digest, ==, asset[1]->digest);
  g_assert_cmpstr (asset[0]->digest, !=, asset[2]->digest);
  g_assert_nonnull (
      strstr (g_bytes_get_data (asset[2]->xml, NULL), "xmlns:q=\"urn:example.com:quality\""));
}

static void
test_entities_are_never_loaded (void)
{
  g_autofree char *path = sg_test_scratch_file ("outside.txt", "outside");
  g_autofree char *doctype =
      g_strdup_printf ("<!DOCTYPE d [<!ENTITY e SYSTEM 'file://%s'>]>", path);
  g_autofree char *streams = g_strconcat (
      doctype, "<MTConnectStreams><V dataItemId='program' sequence='1'>&e;</V></MTConnectStreams>",
      NULL);
  g_autofree char *probe = g_strconcat (
      doctype,
      "<MTConnectDevices><Devices><Device><Description>&e;</Description></Device></Devices></MTConnectDevices>",
      NULL);
  g_autofree char *assets = g_strconcat (
      doctype, "<MTConnectAssets><Assets><Part>&e;</Part></Assets></MTConnectAssets>", NULL);
  g_autoptr (SgDocument) document = read_text (streams);

  g_assert_cmpint (document->kind, ==, SG_DOCUMENT_OTHER);
  g_assert_null (sg_device_model_parse (probe, -1, NULL));
  g_assert_null (sg_asset_parse_document (assets, strlen (assets), NULL));
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  model = sg_test_get_model ();
  g_test_add_func ("/mtconnect-documents/probe", test_probe);
  g_test_add_func ("/mtconnect-documents/models-compare-by-content",
                   test_models_compare_by_content);
  g_test_add_func ("/mtconnect-documents/ids-used-twice", test_ids_used_twice);
  g_test_add_func ("/mtconnect-documents/streams", test_streams);
  g_test_add_func ("/mtconnect-documents/sequence-numbers-are-strict",
                   test_sequence_numbers_are_strict);
  g_test_add_func ("/mtconnect-documents/times-within-a-minute", test_times_within_a_minute);
  g_test_add_func ("/mtconnect-documents/sorting", test_sorting);
  g_test_add_func ("/mtconnect-documents/typed-error", test_typed_error);
  g_test_add_func ("/mtconnect-documents/false-declarations", test_false_declarations);
  g_test_add_func ("/mtconnect-documents/assets", test_assets);
  g_test_add_func ("/mtconnect-documents/entities-are-never-loaded",
                   test_entities_are_never_loaded);
  return g_test_run ();
}
