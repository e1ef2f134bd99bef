/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "cli/sg-printer.h"
#include "series/sg-series.h"

/* Each prints one object. The series must be analysed for the first. */
void sg_print_series (SgPrinter *printer, const SgSeries *series, gboolean with_points);
void sg_print_gauge_study (SgPrinter *printer, const SgSeries *series, const SgGaugeStudy *study);

/* The few keys that fit on a line of a terminal. */
void sg_print_series_briefly (SgPrinter *printer, const SgSeries *series);
