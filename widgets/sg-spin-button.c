/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/sg-spin-button.h"

#include "base/sg-number.h"

static int
input_cb (GtkSpinButton *self, double *value)
{
  if (!sg_number_parse_typed (gtk_editable_get_text (GTK_EDITABLE (self)), value))
    *value = gtk_spin_button_get_value (self);

  return TRUE;
}

void
sg_spin_button_accept_either_mark (GtkSpinButton *self)
{
  g_return_if_fail (GTK_IS_SPIN_BUTTON (self));

  gtk_spin_button_set_numeric (self, FALSE);
  g_signal_connect (self, "input", G_CALLBACK (input_cb), NULL);
}
