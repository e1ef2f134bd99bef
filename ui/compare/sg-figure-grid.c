/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compare/sg-figure-grid.h"

#include "report/comparison/sg-run-text.h"
#include "widgets/sg-container.h"

#define N_NUMBER_COLUMNS 3

static const char *
get_cell (const GArray *figures, guint row, int column)
{
  const SgRunFigure *figure = &g_array_index (figures, SgRunFigure, row);
  const char *const cells[N_NUMBER_COLUMNS] = { figure->predicted, figure->measured,
                                                figure->difference };

  return cells[column];
}

static gboolean
is_used (const GArray *figures, int column)
{
  for (guint row = 0; row < figures->len; row++)
    if (*get_cell (figures, row, column) != '\0')
      return TRUE;

  return FALSE;
}

static void
add_number (GtkGrid *grid, const char *text, int column, int row, const char *style_class)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 1.0, NULL);

  gtk_widget_add_css_class (label, style_class);
  gtk_grid_attach (grid, label, column, row, 1, 1);
}

void
sg_figure_grid_fill (GtkGrid *grid,
                     const GArray *figures,
                     const char *first,
                     const char *second,
                     const char *third)
{
  const char *const headings[N_NUMBER_COLUMNS] = { first, second, third };
  gboolean has_headings = is_used (figures, 0) && is_used (figures, 1);

  sg_grid_clear (grid);

  for (int column = 0; column < N_NUMBER_COLUMNS && has_headings; column++)
    if (is_used (figures, column))
      add_number (grid, headings[column], column + 1, 0, "detail");

  for (guint row = 0; row < figures->len; row++)
    {
      gtk_grid_attach (grid,
                       g_object_new (GTK_TYPE_LABEL, "label",
                                     g_array_index (figures, SgRunFigure, row).label, "xalign", 0.0,
                                     "hexpand", TRUE, "wrap", TRUE, NULL),
                       0, (int) row + 1, 1, 1);

      for (int column = 0; column < N_NUMBER_COLUMNS; column++)
        if (*get_cell (figures, row, column) != '\0')
          add_number (grid, get_cell (figures, row, column), column + 1, (int) row + 1, "numeric");
    }
}
