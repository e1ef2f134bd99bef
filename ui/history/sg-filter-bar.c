/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-filter-bar.h"

#include "base/sg-text.h"
#include "history/sg-shifts.h"

struct _SgFilterBar
{
  AdwBin parent_instance;

  SgHistoryModel *model;
  gboolean is_updating;

  GtkDropDown *shift_choice;
  GtkDropDown *device_choice;
  GtkDropDown *part_choice;
  GtkDropDown *verdict_choice;
  GtkEditable *serial_entry;
};

G_DEFINE_FINAL_TYPE (SgFilterBar, sg_filter_bar, ADW_TYPE_BIN)

/* In the order of the drop-down. */
static const guint verdict_sets[] = {
  0,
  SG_VERDICT_BIT (SG_VERDICT_FAIL),
  SG_VERDICT_BIT (SG_VERDICT_FAIL) | SG_VERDICT_BIT (SG_VERDICT_CAUTION),
  SG_VERDICT_BIT (SG_VERDICT_CAUTION),
  SG_VERDICT_BIT (SG_VERDICT_PASS),
  SG_VERDICT_BIT (SG_VERDICT_NONE),
};

/* The first choice stands for all, and gives NULL. */
static const char *
get_choice (GtkDropDown *choice)
{
  return gtk_drop_down_get_selected (choice) > 0
             ? gtk_string_object_get_string (gtk_drop_down_get_selected_item (choice))
             : NULL;
}

/* The list is left alone if it is the same, as it may be open. */
static void
set_choices (GtkDropDown *choice, const char *const *names, const char *chosen)
{
  GtkStringList *list = GTK_STRING_LIST (gtk_drop_down_get_model (choice));
  guint n_before = g_list_model_get_n_items (G_LIST_MODEL (list)) - 1;
  gboolean is_same = TRUE;
  guint selected = 0, n = 0;

  for (; names[n] != NULL; n++)
    {
      is_same &= g_strcmp0 (names[n], gtk_string_list_get_string (list, n + 1)) == 0;
      selected = g_strcmp0 (names[n], chosen) == 0 ? n + 1 : selected;
    }

  if (!is_same || n != n_before)
    gtk_string_list_splice (list, 1, n_before, names);
  /* A filter in force must show, even if the history no longer has that name. */
  if (chosen != NULL && selected == 0)
    {
      gtk_string_list_append (list, chosen);
      selected = n + 1;
    }
  gtk_drop_down_set_selected (choice, selected);
}

static char *
dup_serial (SgFilterBar *self)
{
  g_autofree char *serial = sg_text_strip (g_strdup (gtk_editable_get_text (self->serial_entry)));

  return *serial != '\0' ? g_steal_pointer (&serial) : NULL;
}

static void
loaded_cb (SgFilterBar *self)
{
  const SgHistorySnapshot *snapshot = sg_history_model_get_snapshot (self->model);
  const SgHistoryFilter *filter = sg_history_model_get_filter (self->model);
  g_autoptr (GPtrArray) shifts = g_ptr_array_new ();

  if (snapshot == NULL)
    return;

  for (guint i = 0; i < snapshot->shifts->len; i++)
    {
      char *name = ((SgShift *) snapshot->shifts->pdata[i])->name;

      if (!g_ptr_array_find_with_equal_func (shifts, name, g_str_equal, NULL))
        g_ptr_array_add (shifts, name);
    }
  g_ptr_array_add (shifts, NULL);

  self->is_updating = TRUE;
  set_choices (self->shift_choice, (const char *const *) shifts->pdata, filter->shift);
  set_choices (self->device_choice, (const char *const *) snapshot->devices, filter->device);
  set_choices (self->part_choice, (const char *const *) snapshot->parts, filter->part);
  for (guint i = 0; i < G_N_ELEMENTS (verdict_sets); i++)
    if (verdict_sets[i] == filter->verdicts)
      gtk_drop_down_set_selected (self->verdict_choice, i);
  /* Not while it is being typed in. */
  if (gtk_widget_get_focus_child (GTK_WIDGET (self->serial_entry)) == NULL)
    gtk_editable_set_text (self->serial_entry, sg_text_or_empty (filter->serial));
  self->is_updating = FALSE;
}

static void
choice_changed_cb (SgFilterBar *self)
{
  g_autofree char *serial = NULL;
  SgHistoryFilter filter;

  if (self->is_updating || self->model == NULL)
    return;

  filter = *sg_history_model_get_filter (self->model);
  filter.shift = get_choice (self->shift_choice);
  filter.device = get_choice (self->device_choice);
  filter.part = get_choice (self->part_choice);
  filter.serial = serial = dup_serial (self);
  filter.verdicts = verdict_sets[gtk_drop_down_get_selected (self->verdict_choice)];
  sg_history_model_set_filter (self->model, &filter);
}

static void
serial_changed_cb (SgFilterBar *self)
{
  g_autofree char *serial = dup_serial (self);

  if (self->model != NULL
      && g_strcmp0 (serial, sg_history_model_get_filter (self->model)->serial) != 0)
    choice_changed_cb (self);
}

void
sg_filter_bar_bind (SgFilterBar *self, SgHistoryModel *model)
{
  g_return_if_fail (SG_IS_FILTER_BAR (self) && self->model == NULL);

  self->model = g_object_ref (model);
  g_signal_connect_object (model, "loaded", G_CALLBACK (loaded_cb), self, G_CONNECT_SWAPPED);
}

static void
sg_filter_bar_dispose (GObject *object)
{
  g_clear_object (&SG_FILTER_BAR (object)->model);

  G_OBJECT_CLASS (sg_filter_bar_parent_class)->dispose (object);
}

static void
sg_filter_bar_class_init (SgFilterBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sg_filter_bar_dispose;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/shopgauge/Shopgauge/history/sg-filter-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, SgFilterBar, shift_choice);
  gtk_widget_class_bind_template_child (widget_class, SgFilterBar, device_choice);
  gtk_widget_class_bind_template_child (widget_class, SgFilterBar, part_choice);
  gtk_widget_class_bind_template_child (widget_class, SgFilterBar, verdict_choice);
  gtk_widget_class_bind_template_child (widget_class, SgFilterBar, serial_entry);
  gtk_widget_class_bind_template_callback (widget_class, choice_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, serial_changed_cb);
}

static void
sg_filter_bar_init (SgFilterBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
