/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* Replaces what @grid holds with a row for each SgRunFigure, leaving out empty columns. The three
 * headings are shown when there is more than one column of numbers. */
void sg_figure_grid_fill (GtkGrid *grid,
                          const GArray *figures,
                          const char *first,
                          const char *second,
                          const char *third);
