/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compare/sg-code-pane.h"

#include <glib/gi18n.h>

#include "ui/compare/sg-row-list.h"

/* A STEP-NC file may be a single line. */
#define MOST_CHARACTERS 200

struct _SgCodePane
{
  SgComparePane parent_instance;

  SgRowList *list;
  int number_width;
};

G_DEFINE_FINAL_TYPE (SgCodePane, sg_code_pane, SG_TYPE_COMPARE_PANE)

static void
describe_row (gpointer owner, guint index, SgRowText *text)
{
  SgCodePane *self = owner;
  g_autofree char *line = sg_plan_dup_line (sg_compare_pane_get_study (self)->plan, index + 1);

  text->number = g_strdup_printf ("%*u", self->number_width, index + 1);
  text->title = g_utf8_substring (line, 0, MIN (g_utf8_strlen (line, -1), MOST_CHARACTERS));
}

static void
row_chosen_cb (SgCodePane *self, guint index)
{
  sg_compare_model_select_line (sg_compare_pane_get_model (self), index + 1);
}

static void
sg_code_pane_update (SgComparePane *pane, SgCompareModel *model, SgCompareChanges changes)
{
  SgCodePane *self = SG_CODE_PANE (pane);
  const SgPlan *plan = sg_compare_model_get_study (model)->plan;
  guint n_lines = plan != NULL ? sg_plan_get_n_lines (plan) : 0;
  guint line = sg_compare_model_get_selection (model)->line;

  if (changes & SG_COMPARE_CHANGED_PROGRAM)
    {
      self->number_width = 1 + (int) log10 (MAX (n_lines, 1));
      sg_row_list_set_length (self->list, n_lines);
    }

  if (changes & SG_COMPARE_CHANGED_SELECTION)
    sg_row_list_select (self->list, line > 0 ? line - 1 : GTK_INVALID_LIST_POSITION);
}

static void
sg_code_pane_class_init (SgCodePaneClass *klass)
{
  SG_COMPARE_PANE_CLASS (klass)->update = sg_code_pane_update;
}

static void
sg_code_pane_init (SgCodePane *self)
{
  self->list =
      g_object_new (SG_TYPE_ROW_LIST, "css-classes", (const char *[]){ "monospace", NULL }, NULL);
  sg_row_list_set_source (self->list, _ ("Program Text"), describe_row, self);
  g_signal_connect_swapped (self->list, "row-chosen", G_CALLBACK (row_chosen_cb), self);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->list));
}
