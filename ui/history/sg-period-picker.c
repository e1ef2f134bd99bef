/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-period-picker.h"

#include <glib/gi18n.h>

#include "base/sg-text.h"
#include "base/sg-time-spelling.h"
#include "history/sg-shifts.h"
#include "widgets/sg-container.h"

#define N_LISTED_SHIFTS 6
/* A schedule repeats weekly, so the next shift is never further than this. */
#define SHIFT_REACH (8 * G_TIME_SPAN_DAY)
#define TIME_FORMAT "%F %R"

struct _SgPeriodPicker
{
  AdwBin parent_instance;

  SgHistoryModel *model;

  GtkWidget *earlier_button;
  GtkWidget *later_button;
  GtkLabel *period_label;
  GtkPopover *popover;
  GtkBox *shift_box;
  GtkEditable *from_entry;
  GtkEditable *to_entry;
  GtkLabel *problem_label;
};

G_DEFINE_FINAL_TYPE (SgPeriodPicker, sg_period_picker, ADW_TYPE_BIN)

static GArray *
list_periods (SgPeriodPicker *self, gint64 from, gint64 to)
{
  return sg_shifts_list_periods (sg_history_model_get_snapshot (self->model)->shifts, NULL, from,
                                 to);
}

/* Whether the filter's times are exactly one shift. */
static gboolean
find_shift (SgPeriodPicker *self, SgShiftPeriod *period)
{
  const SgHistoryFilter *filter = sg_history_model_get_filter (self->model);
  g_autoptr (GArray) periods = list_periods (self, filter->from, filter->from + 1);

  if (periods->len > 0)
    *period = g_array_index (periods, SgShiftPeriod, 0);

  return periods->len > 0 && period->from == filter->from && period->to == filter->to;
}

static char *
describe_shift (const SgShiftPeriod *period)
{
  g_autofree char *day = sg_time_format_local (period->from, "%a %F");

  return g_strjoin (" · ", period->shift->name, day, NULL);
}

static char *
format_bound (gint64 time)
{
  return time != 0 ? sg_time_format_local (time, TIME_FORMAT) : g_strdup ("");
}

static char *
describe_period (SgPeriodPicker *self)
{
  const SgHistoryFilter *filter = sg_history_model_get_filter (self->model);
  g_autofree char *from = format_bound (filter->from);
  g_autofree char *to = format_bound (filter->to);
  SgShiftPeriod period;

  if (filter->from == 0 && filter->to == 0)
    return g_strdup (_ ("All Time"));
  if (filter->from == 0)
    return g_strdup_printf (_ ("Until %s"), to);
  if (filter->to == 0)
    return g_strdup_printf (_ ("Since %s"), from);
  if (find_shift (self, &period))
    return describe_shift (&period);

  /* Within one day, the date is said once. */
  return g_strjoin (" – ", from,
                    strncmp (from, to, strcspn (from, " ")) == 0 ? strchr (to, ' ') + 1 : to, NULL);
}

static void
update (SgPeriodPicker *self)
{
  const SgHistorySnapshot *snapshot = sg_history_model_get_snapshot (self->model);
  const SgHistoryFilter *filter = sg_history_model_get_filter (self->model);
  gboolean is_bounded = filter->from != 0 && filter->to != 0;
  g_autofree char *text = snapshot != NULL ? describe_period (self) : NULL;

  gtk_widget_set_sensitive (GTK_WIDGET (self), snapshot != NULL);
  if (snapshot == NULL)
    return;

  gtk_label_set_text (self->period_label, text);
  gtk_widget_set_sensitive (self->earlier_button, is_bounded && filter->from > snapshot->from);
  gtk_widget_set_sensitive (self->later_button, is_bounded && filter->to < snapshot->to);
}

static void
set_period (SgPeriodPicker *self, gint64 from, gint64 to)
{
  SgHistoryFilter filter = *sg_history_model_get_filter (self->model);

  filter.from = from;
  filter.to = to;
  gtk_popover_popdown (self->popover);
  sg_history_model_set_filter (self->model, &filter);
  update (self);
}

/* By one shift, of the filter's name if it has one, or else by the period's own length. */
static void
step_cb (SgPeriodPicker *self, GtkWidget *button)
{
  const SgHistoryFilter *filter = sg_history_model_get_filter (self->model);
  gboolean forward = button == self->later_button;
  gint64 length = forward ? filter->to - filter->from : filter->from - filter->to;
  g_autoptr (GArray) periods = forward
                                   ? list_periods (self, filter->to, filter->to + SHIFT_REACH)
                                   : list_periods (self, filter->from - SHIFT_REACH, filter->from);
  SgShiftPeriod period;
  gboolean is_shift = find_shift (self, &period);

  for (guint i = 0; is_shift && i < periods->len; i++)
    {
      period = g_array_index (periods, SgShiftPeriod, forward ? i : periods->len - 1 - i);
      if (filter->shift == NULL || sg_shift_has_name (period.shift, filter->shift))
        {
          set_period (self, period.from, period.to);
          return;
        }
    }

  set_period (self, filter->from + length, filter->to + length);
}

static void
show_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  gint64 from, to;

  g_variant_get (parameter, "(xx)", &from, &to);
  set_period (SG_PERIOD_PICKER (widget), from, to);
}

static void
show_days_action (GtkWidget *widget, const char *name, GVariant *days)
{
  set_period (SG_PERIOD_PICKER (widget),
              g_get_real_time () - g_variant_get_int32 (days) * G_TIME_SPAN_DAY, 0);
}

static void
latest_clicked_cb (SgPeriodPicker *self)
{
  gtk_popover_popdown (self->popover);
  sg_history_model_follow_latest_shift (self->model);
}

static void
add_shift_button (SgPeriodPicker *self, const SgShiftPeriod *period)
{
  g_autofree char *text = describe_shift (period);
  GtkWidget *button = gtk_button_new_with_label (text);

  gtk_widget_add_css_class (button, "flat");
  gtk_label_set_xalign (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (button))), 0);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "(xx)", period->from, period->to);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "period.show");
  gtk_box_prepend (self->shift_box, button);
}

static void
popover_shown_cb (SgPeriodPicker *self)
{
  const SgHistoryFilter *filter = sg_history_model_get_filter (self->model);
  gint64 end = sg_history_model_get_snapshot (self->model)->to;
  g_autoptr (GArray) periods = NULL;
  g_autofree char *from = format_bound (filter->from);
  g_autofree char *to = format_bound (filter->to);

  end = end != 0 ? end : g_get_real_time ();
  periods = list_periods (self, end - SHIFT_REACH, end);
  sg_box_clear (self->shift_box);
  for (guint i = periods->len - MIN (periods->len, N_LISTED_SHIFTS); i < periods->len; i++)
    add_shift_button (self, &g_array_index (periods, SgShiftPeriod, i));

  gtk_editable_set_text (self->from_entry, from);
  gtk_editable_set_text (self->to_entry, to);
  gtk_widget_set_visible (GTK_WIDGET (self->problem_label), FALSE);
}

/* An end that is a date alone takes in that whole day. */
static gboolean
read_bound (GtkEditable *entry, gboolean is_end, gint64 *time, GError **error)
{
  g_autofree char *text = sg_text_strip (g_strdup (gtk_editable_get_text (entry)));

  *time = 0;
  if (*text == '\0')
    return TRUE;
  if (!sg_time_parse_spelled (text, SG_DATE_ORDER_UNKNOWN, NULL, time, error))
    return FALSE;

  if (is_end && strchr (text, ':') == NULL)
    {
      g_autoptr (GDateTime) day = sg_time_to_date_time (*time, NULL);
      g_autoptr (GDateTime) next = day != NULL ? g_date_time_add_days (day, 1) : NULL;

      *time = next != NULL ? sg_time_from_date_time (next) : *time;
    }

  return TRUE;
}

static void
range_entered_cb (SgPeriodPicker *self)
{
  g_autoptr (GError) error = NULL;
  gint64 from, to;

  if (read_bound (self->from_entry, FALSE, &from, &error)
      && read_bound (self->to_entry, TRUE, &to, &error) && (to == 0 || to > from))
    {
      set_period (self, from, to);
      return;
    }

  gtk_label_set_text (self->problem_label,
                      error != NULL ? error->message : _ ("The end must come after the start."));
  gtk_widget_set_visible (GTK_WIDGET (self->problem_label), TRUE);
}

void
sg_period_picker_bind (SgPeriodPicker *self, SgHistoryModel *model)
{
  g_return_if_fail (SG_IS_PERIOD_PICKER (self) && self->model == NULL);

  self->model = g_object_ref (model);
  g_signal_connect_object (model, "loaded", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);
}

static void
sg_period_picker_dispose (GObject *object)
{
  g_clear_object (&SG_PERIOD_PICKER (object)->model);

  G_OBJECT_CLASS (sg_period_picker_parent_class)->dispose (object);
}

static void
sg_period_picker_class_init (SgPeriodPickerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sg_period_picker_dispose;

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/history/sg-period-picker.ui");
  gtk_widget_class_bind_template_child (widget_class, SgPeriodPicker, earlier_button);
  gtk_widget_class_bind_template_child (widget_class, SgPeriodPicker, later_button);
  gtk_widget_class_bind_template_child (widget_class, SgPeriodPicker, period_label);
  gtk_widget_class_bind_template_child (widget_class, SgPeriodPicker, popover);
  gtk_widget_class_bind_template_child (widget_class, SgPeriodPicker, shift_box);
  gtk_widget_class_bind_template_child (widget_class, SgPeriodPicker, from_entry);
  gtk_widget_class_bind_template_child (widget_class, SgPeriodPicker, to_entry);
  gtk_widget_class_bind_template_child (widget_class, SgPeriodPicker, problem_label);
  gtk_widget_class_bind_template_callback (widget_class, step_cb);
  gtk_widget_class_bind_template_callback (widget_class, latest_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, popover_shown_cb);
  gtk_widget_class_bind_template_callback (widget_class, range_entered_cb);

  gtk_widget_class_install_action (widget_class, "period.show", "(xx)", show_action);
  gtk_widget_class_install_action (widget_class, "period.show-days", "i", show_days_action);
}

static void
sg_period_picker_init (SgPeriodPicker *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
