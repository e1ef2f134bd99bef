/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "shop/feed/sg-journal.h"

/* Keeps a trace of everything that can be plotted of one device, in bounded memory. */
typedef struct _SgSignalSet SgSignalSet;

/* Power and position begin with what @history, which is nullable, has of the agent at @url. */
SgSignalSet *sg_signal_set_new (const SgDevice *device,
                                const SgDeviceConfig *config,
                                SgJournal *journal,
                                SgHistory *history,
                                const char *url);
void sg_signal_set_free (SgSignalSet *self);

/* SgSignals that share its traces. */
GPtrArray *sg_signal_set_dup_signals (SgSignalSet *self);

void sg_signal_set_feed (SgSignalSet *self, const SgObservation *observation);
/* For a snapshot, whose values are in force at @time however old they are. */
void sg_signal_set_seed (SgSignalSet *self, const SgObservation *observation, gint64 time);
/* Begins a gap in every trace. */
void sg_signal_set_break (SgSignalSet *self);
