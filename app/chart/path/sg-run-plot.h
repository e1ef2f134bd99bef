/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-units.h"
#include "chart/sg-plot.h"
#include "simulation/sg-comparison.h"

/* Among a style's series. */
#define SG_PREDICTED_COLOR 0
#define SG_MEASURED_COLOR  1

typedef enum
{
  SG_RUN_PANEL_POWER = 1 << 0,
  SG_RUN_PANEL_POSITION = 1 << 1,
  SG_RUN_PANEL_FEED = 1 << 2,
  SG_RUN_PANEL_RESIDUAL = 1 << 3,
  SG_RUN_PANEL_DEVIATION = 1 << 4,
  SG_RUN_PANEL_LINE = 1 << 5,
} SgRunPanels;

#define SG_N_RUN_PANELS 6

/* A run, and what to add to its times. */
typedef struct
{
  SgRun *run;
  double time_offset_s;
} SgPlacedRun;

/* What to plot over one time axis. Any of it may be NULL, and it owns nothing. */
typedef struct
{
  SgRun *predicted;
  SgComparison *comparison;
  SgPlacedRun measured; /* read only without a comparison */
  GArray *references;   /* SgPlacedRun: other runs, drawn faintly */
  SgLengthUnit unit;
} SgRunPlotSource;

/* A simulation sampled as finely as a plot can use. Rapids would flatten the feeds that matter, so
 * its feed has gaps outside feed moves. */
SgRun *sg_run_plot_sample (const SgSimulation *simulation);

/* The panels that have something to show, and the few of them to begin with. */
SgRunPanels sg_run_plot_get_available (const SgRunPlotSource *source);
SgRunPanels sg_run_plot_get_usual (const SgRunPlotSource *source);

SgPlot *sg_run_plot_new (const SgRunPlotSource *source, SgRunPanels panels);

const char *sg_run_panel_get_label (SgRunPanels panel);
