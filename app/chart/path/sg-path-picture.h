/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-units.h"
#include "chart/path/sg-path-scene.h"
#include "verification/sg-verification.h"

/* Everything in one picture of a path or a part. It owns nothing. */
typedef struct
{
  SgPathScene *scene;
  SgPolyline *measured;         /* nullable */
  SgVerification *verification; /* if set, its part takes the place of the paths */
  SgCamera camera;
  SgLengthUnit unit;
  double highlight_from_s; /* the rest of the path is paler; NAN for none */
  double highlight_to_s;
  SgVector marker; /* NAN for none */
} SgPathPicture;

/* With the usual view of the scene, and nothing selected. */
void sg_path_picture_init (SgPathPicture *self, SgPathScene *scene);

SgProjection sg_path_picture_project (const SgPathPicture *self,
                                      const SgChartStyle *style,
                                      double width,
                                      double height);

/* The time of the point on either path within @reach of (@x, @y), or NAN. */
double sg_path_picture_pick (const SgPathPicture *self,
                             const SgProjection *projection,
                             double x,
                             double y,
                             double reach);

/* An SgPaintFunc. */
void sg_path_picture_paint (cairo_t *cr,
                            const SgChartStyle *style,
                            double width,
                            double height,
                            gpointer picture);
