/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/sg-chart-style.h"

#define DEFAULT_TEXT_SIZE 12

static SgColor
rgb (guint hex)
{
  return (SgColor){ (hex >> 16) / 255.0, (hex >> 8 & 0xff) / 255.0, (hex & 0xff) / 255.0 };
}

/* The hues follow Okabe and Ito's palette, which stays distinct for colour-blind eyes. */
SgChartStyle
sg_chart_style_get_light (void)
{
  return (SgChartStyle){
    .ground = rgb (0xffffff),
    .grid = rgb (0xe4e4e7),
    .ink = rgb (0x26262b),
    .faint_ink = rgb (0x66666e),
    .accent = rgb (0x1c71d8),
    .verdicts = { rgb (0x77767b), rgb (0x1b7f5a), rgb (0xd98e00), rgb (0xc8281e) },
    .series = { rgb (0x0072b2), rgb (0xb85c94), rgb (0x009e9e), rgb (0x55555e), rgb (0x56b4e9),
                rgb (0x7a52c7) },
    .font_family = "Sans",
    .text_size = DEFAULT_TEXT_SIZE,
  };
}

SgChartStyle
sg_chart_style_get_dark (void)
{
  return (SgChartStyle){
    .ground = rgb (0x1e1e1e),
    .grid = rgb (0x4b4b51),
    .ink = rgb (0xf0f0f2),
    .faint_ink = rgb (0xadadb4),
    .accent = rgb (0x78aeed),
    .verdicts = { rgb (0x9a9996), rgb (0x62c9a0), rgb (0xf5b72e), rgb (0xff6b5e) },
    .series = { rgb (0x56b4e9), rgb (0xe296c1), rgb (0x3fd0c9), rgb (0xc9c9d0), rgb (0x5b8def),
                rgb (0xb394f0) },
    .font_family = "Sans",
    .text_size = DEFAULT_TEXT_SIZE,
  };
}

SgColor
sg_color_mix (SgColor from, SgColor to, double share)
{
  return (SgColor){
    from.red + share * (to.red - from.red),
    from.green + share * (to.green - from.green),
    from.blue + share * (to.blue - from.blue),
  };
}
