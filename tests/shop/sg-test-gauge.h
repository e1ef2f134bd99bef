/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "mtconnect/sg-batch.h"
#include "shop/results/sg-extractor.h"

/* A device's observations turned into results, without a network. All goes to two extractors, of
 * which one is saved and made anew before every observation, as if its recorder were killed there.
 * Their results are asserted to be the same. */
typedef struct
{
  SgDeviceModel *model;
  GPtrArray *results;
  GPtrArray *warnings;

  const SgDevice *device;
  SgAgentConfig *config;
  SgCurrent *current;
  SgExtractor *steady;
  SgExtractor *restarted;
  guint64 sequence;
  gint64 time;
} SgTestGauge;

/* A Devices.xml with one device, "Gauge", that holds @content. */
char *sg_test_make_devices (const char *content);

/* Event items for @names, separated by spaces, and for availability and execution. A name that
 * ends in "!" is discrete. */
char *sg_test_make_gauge_devices (const char *names);

/* @device is a name; @settings, which is nullable, the JSON members of its configuration. */
SgTestGauge *sg_test_gauge_new (const char *devices_xml, const char *device, const char *settings);
void sg_test_gauge_free (SgTestGauge *self);

void sg_test_gauge_feed (SgTestGauge *self, const SgBatch *batch);

/* Lines of SHDR without their times, passed on as an agent would, which drops repeats. The first
 * comes @pause_ms after the last, and all have the same time. */
void sg_test_gauge_send (SgTestGauge *self, guint pause_ms, const char *lines);

/* The same as a snapshot. */
void sg_test_gauge_seed (SgTestGauge *self, const char *lines);
void sg_test_gauge_interrupt (SgTestGauge *self, SgBreak reason);

/* A silence that finishes what is at least this sure. */
void sg_test_gauge_wait (SgTestGauge *self, SgPending least_sure);

/* Waits out what is pending, then checks the results as sg_test_assert_results () does. */
void sg_test_gauge_assert_gives (SgTestGauge *self, const char *keys, const char *expected);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgTestGauge, sg_test_gauge_free)
