/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "chart/path/sg-path-picture.h"

/* Shows a tool's path, or the part that it cut. Dragging pans a plane view and turns the 3D view;
 * two fingers, Shift or another button pan that too. Wheel and pinch zoom, and a tap picks a point.
 *
 *   void time-selected (SgPathView *, double time_s)   by the user only */
#define SG_TYPE_PATH_VIEW (sg_path_view_get_type ())
G_DECLARE_FINAL_TYPE (SgPathView, sg_path_view, SG, PATH_VIEW, AdwBin)

/* Either may be NULL. The view stays as it is while the scene keeps about its size and place. */
void sg_path_view_set_paths (SgPathView *self, SgPathScene *scene, SgPolyline *measured);

/* Shows the part instead of the paths, or for NULL the paths again. */
void sg_path_view_set_part (SgPathView *self, SgVerification *verification);

void sg_path_view_set_unit (SgPathView *self, SgLengthUnit unit);

/* NAN removes either. */
void sg_path_view_set_highlight (SgPathView *self, double from_s, double to_s);
void sg_path_view_set_marker (SgPathView *self, SgVector marker);

const SgPathPicture *sg_path_view_get_picture (SgPathView *self);
