/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compensate/sg-error-form.h"

#include <glib/gi18n.h>

#include "ui/compensate/sg-notices.h"
#include "widgets/sg-container.h"
#include "widgets/sg-spin-button.h"

#define FIELD_KEY       "sg-field"
#define N_ORIGIN_FIELDS 2

struct _SgErrorForm
{
  AdwBin parent_instance;

  GtkDropDown *axes_menu;
  GtkGrid *grid;

  SgAxisErrors errors;
};

typedef struct
{
  const char *unit;
  double low;
  double high;
  int digits;
} Range;

static guint changed_signal;

G_DEFINE_FINAL_TYPE (SgErrorForm, sg_error_form, ADW_TYPE_BIN)

/* The fields are the parameters, and then the X actuator's origin. */
static double *
get_field (SgErrorForm *self, guint field)
{
  return field < SG_AXIS_N_PARAMETERS ? &self->errors.values[field]
                                      : &self->errors.x_origin[field - SG_AXIS_N_PARAMETERS];
}

/* What the fit said of its own values does not hold for edited ones. */
static void
take_over (SgErrorForm *self)
{
  for (guint i = 0; i < SG_AXIS_N_PARAMETERS; i++)
    self->errors.standard_errors[i] = NAN;

  self->errors.has_shape_error = self->errors.is_fitted;
  sg_axis_errors_set_source (&self->errors, SG_SOURCE_TYPED_IN);
}

static void
value_changed_cb (SgErrorForm *self, GtkSpinButton *spin)
{
  guint field = GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (spin), FIELD_KEY));
  double value = gtk_spin_button_get_value (spin);

  /* Leaving a field rounds it to the digits shown, which is no edit. */
  if (fabs (value - *get_field (self, field))
      <= 0.5001 * pow (10, -(double) gtk_spin_button_get_digits (spin)))
    return;

  if (field < SG_AXIS_N_PARAMETERS)
    sg_axis_errors_set (&self->errors, field, value);
  else
    *get_field (self, field) = value;

  take_over (self);
  g_signal_emit (self, changed_signal, 0);
}

static void
add_field (SgErrorForm *self, guint field, const char *name, int row)
{
  Range range = field >= SG_AXIS_OFFSET_X     ? (Range){ "mm", -10000, 10000, 4 }
                : field >= SG_AXIS_X_ANGLE_XY ? (Range){ "°", -45, 45, 5 }
                                              : (Range){ NULL, 0.5, 2, 6 };
  g_autofree char *title =
      range.unit != NULL ? g_strdup_printf ("%s (%s)", name, range.unit) : g_strdup (name);
  GtkWidget *spin =
      gtk_spin_button_new_with_range (range.low, range.high, pow (10, 1 - range.digits));

  sg_spin_button_accept_either_mark (GTK_SPIN_BUTTON (spin));
  gtk_spin_button_set_digits (GTK_SPIN_BUTTON (spin), (guint) range.digits);
  gtk_spin_button_set_value (GTK_SPIN_BUTTON (spin), *get_field (self, field));
  gtk_editable_set_width_chars (GTK_EDITABLE (spin), 9);
  g_object_set_data (G_OBJECT (spin), FIELD_KEY, GUINT_TO_POINTER (field));
  g_signal_connect_swapped (spin, "value-changed", G_CALLBACK (value_changed_cb), self);

  gtk_label_set_mnemonic_widget (GTK_LABEL (sg_grid_add_cell (self->grid, 0, row, title, NULL)),
                                 spin);
  gtk_accessible_update_property (GTK_ACCESSIBLE (spin), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
  gtk_grid_attach (self->grid, spin, 1, row, 1, 1);
}

static void
rebuild (SgErrorForm *self)
{
  const char *origin_names[N_ORIGIN_FIELDS] = { _ ("X actuator’s start in X"),
                                                _ ("X actuator’s start in Y") };
  int row = 0;

  sg_grid_clear (self->grid);
  for (guint i = SG_AXIS_SCALE_X; i < SG_AXIS_N_PARAMETERS; i++)
    if (sg_axes_have_parameter (self->errors.axes, i))
      add_field (self, i, sg_axis_parameter_get_label (i), row++);

  for (guint i = 0; i < N_ORIGIN_FIELDS && !isnan (self->errors.x_origin[i]); i++)
    add_field (self, SG_AXIS_N_PARAMETERS + i, origin_names[i], row++);
}

static void
axes_changed_cb (SgErrorForm *self)
{
  SgAxes axes = gtk_drop_down_get_selected (self->axes_menu);

  if (axes == self->errors.axes)
    return;

  self->errors.axes = axes;
  self->errors.x_origin[0] = self->errors.x_origin[1] = axes == SG_AXES_ZX ? NAN : 0;
  for (guint i = SG_AXIS_SCALE_X; i < SG_AXIS_N_PARAMETERS; i++)
    if (!sg_axes_have_parameter (axes, i))
      sg_axis_errors_set (&self->errors, i, sg_axis_parameter_get_ideal (i));

  take_over (self);
  rebuild (self);
  g_signal_emit (self, changed_signal, 0);
}

void
sg_error_form_set_errors (SgErrorForm *self, const SgAxisErrors *errors)
{
  g_return_if_fail (SG_IS_ERROR_FORM (self));

  self->errors = *errors;
  gtk_drop_down_set_selected (self->axes_menu, errors->axes);
  rebuild (self);
}

SgAxisErrors
sg_error_form_get_errors (SgErrorForm *self)
{
  return self->errors;
}

static void
sg_error_form_class_init (SgErrorFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  changed_signal = g_signal_new ("changed", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/compensate/sg-error-form.ui");
  gtk_widget_class_bind_template_child (widget_class, SgErrorForm, axes_menu);
  gtk_widget_class_bind_template_child (widget_class, SgErrorForm, grid);
  gtk_widget_class_bind_template_callback (widget_class, axes_changed_cb);
}

static void
sg_error_form_init (SgErrorForm *self)
{
  self->errors = sg_axis_errors_none (SG_AXES_XY);
  self->errors.x_origin[0] = self->errors.x_origin[1] = 0;
  sg_axis_errors_set_source (&self->errors, SG_SOURCE_TYPED_IN);

  gtk_widget_init_template (GTK_WIDGET (self));
  rebuild (self);
}
