/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-result.h"

#define SG_N_SERIES_COLORS 6

typedef struct
{
  double red;
  double green;
  double blue;
} SgColor;

/* The colours and the text of every chart, on screen and on paper. */
typedef struct
{
  SgColor ground;
  SgColor grid;
  SgColor ink;
  SgColor faint_ink;
  SgColor accent;
  SgColor verdicts[SG_N_VERDICTS];
  SgColor series[SG_N_SERIES_COLORS]; /* none resembles caution or fail */
  char font_family[64];
  double text_size; /* in user units; margins scale with it */
} SgChartStyle;

SgChartStyle sg_chart_style_get_light (void);
SgChartStyle sg_chart_style_get_dark (void);

static inline SgColor
sg_chart_style_get_series_color (const SgChartStyle *self, guint index)
{
  return self->series[index % SG_N_SERIES_COLORS];
}

/* An opaque tint: share 0 is from, and 1 is to. */
SgColor sg_color_mix (SgColor from, SgColor to, double share);
