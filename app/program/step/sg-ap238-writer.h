/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-plan.h"

/* Where the tool must be sent to reach @point. Both are in mm, in the plan's coordinates. */
typedef SgVector (*SgPointMapFunc) (SgVector point, gpointer user_data);

typedef struct
{
  SgPointMapFunc map; /* must be affine; NULL leaves the paths as they are */
  gpointer user_data;
  double chord_tolerance;   /* mm, for arcs and helices that have to be split */
  const char *const *notes; /* UTF-8 lines to add to FILE_DESCRIPTION; may be NULL */
} SgAp238Options;

typedef struct
{
  guint n_curves;       /* tool paths that were written anew */
  guint n_points;       /* the points in them */
  guint n_arcs_split;   /* arcs and helices that became chords */
  double largest_shift; /* mm */
} SgAp238Changes;

/* A new AP238 file with @plan's steps, tools, technology, stock and explicit paths.
 * A plan with a step that has a problem is refused. @changes may be NULL. */
GBytes *sg_ap238_write (const SgPlan *plan,
                        const SgAp238Options *options,
                        SgAp238Changes *changes,
                        GError **error);

/* The AP238 file @text, in UTF-8, with its tool paths mapped. New curves are added as new
 * instances; all other bytes stay, but for the notes and one reference for each path. What
 * cannot be mapped, such as a step without an explicit path, is refused with its line. */
GBytes *sg_ap238_rewrite (const char *text,
                          const char *file_name,
                          const SgAp238Options *options,
                          SgAp238Changes *changes,
                          GError **error);
