/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compensate/sg-error-view.h"

#include <glib/gi18n.h>

#include "base/sg-text.h"
#include "chart/compensation/sg-error-charts.h"
#include "compensation/sg-compensation-text.h"
#include "widgets/sg-canvas.h"
#include "widgets/sg-spin-button.h"

struct _SgErrorView
{
  AdwBin parent_instance;

  GtkStack *tabs;
  GtkStack *content;
  GtkLabel *empty_label;
  SgCanvas *canvas;
  SgCanvas *axes_canvas;
  GtkWidget *circle_controls;
  GtkLabel *circle_label;
  GtkSpinButton *radius_spin;

  SgAxisErrors errors;
  SgPositionFit *fit;
  SgCircleTest *circle;
  SgErrorCharts charts;
  double radius;
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE (SgErrorView, sg_error_view, ADW_TYPE_BIN)

static gboolean
is_showing (SgErrorView *self, const char *tab)
{
  return g_strcmp0 (gtk_stack_get_visible_child_name (self->tabs), tab) == 0;
}

static const char *
explain_emptiness (SgErrorView *self)
{
  if (is_showing (self, "features"))
    return self->fit == NULL
               ? _ ("The errors of measured features appear here once they are fitted.")
               : NULL;
  if (self->charts.errors == NULL)
    return _ ("Fit the axis errors, or type them in, to see what they do to a path.");
  if (is_showing (self, "program")
      && (self->charts.outline == NULL || self->charts.outline->len == 0))
    return _ ("Open a program with tool paths to see them with and without compensation.");

  return NULL;
}

static void
update (SgErrorView *self)
{
  gboolean is_circle = is_showing (self, "circle"), is_features = is_showing (self, "features");
  const char *emptiness, *name;

  if (gtk_widget_in_destruction (GTK_WIDGET (self->tabs)))
    return;

  emptiness = explain_emptiness (self);
  gtk_label_set_text (self->empty_label, sg_text_or_empty (emptiness));
  gtk_stack_set_visible_child_name (self->content, emptiness != NULL ? "empty" : "chart");
  gtk_widget_set_visible (self->circle_controls, is_circle);
  gtk_widget_set_visible (GTK_WIDGET (self->axes_canvas), is_circle);

  name = is_features ? _ ("The error of each feature, magnified")
                     : _ ("Nominal, uncompensated and compensated paths");
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->canvas), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  name, -1);
  sg_canvas_set_painter (self->canvas,
                         is_features ? sg_error_charts_paint_features
                         : is_circle ? sg_error_charts_paint_circle
                                     : sg_error_charts_paint_program,
                         &self->charts);
  sg_canvas_set_painter (self->axes_canvas, sg_error_charts_paint_circle_axes, &self->charts);
}

static void
run_circle_test (SgErrorView *self)
{
  g_autofree char *summary = NULL;

  g_free (self->circle);
  self->charts.circle = self->circle =
      self->charts.errors != NULL ? sg_circle_test_new (&self->errors, self->radius) : NULL;
  if (self->circle == NULL)
    return;

  summary = sg_circle_test_dup_summary (self->circle, self->charts.unit);
  gtk_label_set_text (self->circle_label, summary);

  self->is_updating = TRUE;
  gtk_spin_button_set_value (self->radius_spin, self->circle->after.radius);
  self->is_updating = FALSE;
}

static void
radius_changed_cb (SgErrorView *self)
{
  if (self->is_updating)
    return;

  self->radius = gtk_spin_button_get_value (self->radius_spin);
  run_circle_test (self);
  update (self);
}

void
sg_error_view_set_errors (SgErrorView *self,
                          const SgAxisErrors *errors,
                          SgPositionFit *fit,
                          SgLengthUnit unit)
{
  g_return_if_fail (SG_IS_ERROR_VIEW (self));

  if (errors != NULL)
    self->errors = *errors;

  g_clear_pointer (&self->fit, sg_position_fit_unref);
  self->charts.fit = self->fit = fit != NULL ? sg_position_fit_ref (fit) : NULL;
  self->charts.errors = errors != NULL ? &self->errors : NULL;
  self->charts.unit = unit;
  run_circle_test (self);
  update (self);
}

void
sg_error_view_set_outline (SgErrorView *self, GArray *outline)
{
  g_return_if_fail (SG_IS_ERROR_VIEW (self));

  if (outline == self->charts.outline)
    return;

  g_clear_pointer (&self->charts.outline, g_array_unref);
  if (outline != NULL)
    self->charts.outline = g_array_ref (outline);

  update (self);
}

void
sg_error_view_show_features (SgErrorView *self)
{
  gtk_stack_set_visible_child_name (self->tabs, "features");
}

void
sg_error_view_show_circle (SgErrorView *self)
{
  gtk_stack_set_visible_child_name (self->tabs, "circle");
}

double
sg_error_view_get_circle_radius (SgErrorView *self)
{
  return self->radius;
}

static void
sg_error_view_finalize (GObject *object)
{
  SgErrorView *self = SG_ERROR_VIEW (object);

  g_clear_pointer (&self->fit, sg_position_fit_unref);
  g_clear_pointer (&self->charts.outline, g_array_unref);
  g_free (self->circle);

  G_OBJECT_CLASS (sg_error_view_parent_class)->finalize (object);
}

static void
sg_error_view_class_init (SgErrorViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_error_view_finalize;
  g_type_ensure (SG_TYPE_CANVAS);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/compensate/sg-error-view.ui");
  gtk_widget_class_bind_template_child (widget_class, SgErrorView, tabs);
  gtk_widget_class_bind_template_child (widget_class, SgErrorView, content);
  gtk_widget_class_bind_template_child (widget_class, SgErrorView, empty_label);
  gtk_widget_class_bind_template_child (widget_class, SgErrorView, canvas);
  gtk_widget_class_bind_template_child (widget_class, SgErrorView, axes_canvas);
  gtk_widget_class_bind_template_child (widget_class, SgErrorView, circle_controls);
  gtk_widget_class_bind_template_child (widget_class, SgErrorView, circle_label);
  gtk_widget_class_bind_template_child (widget_class, SgErrorView, radius_spin);
  gtk_widget_class_bind_template_callback (widget_class, radius_changed_cb);
}

static void
sg_error_view_init (SgErrorView *self)
{
  self->radius = NAN;
  gtk_widget_init_template (GTK_WIDGET (self));
  sg_spin_button_accept_either_mark (self->radius_spin);
  g_signal_connect_object (self->tabs, "notify::visible-child", G_CALLBACK (update), self,
                           G_CONNECT_SWAPPED);
  update (self);
}

void
sg_error_view_show_program (SgErrorView *self)
{
  g_return_if_fail (SG_IS_ERROR_VIEW (self));

  gtk_stack_set_visible_child_name (self->tabs, "program");
}
