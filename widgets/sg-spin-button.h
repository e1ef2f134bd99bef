/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#pragma once

#include <gtk/gtk.h>

/* Makes it take a decimal point or comma in any locale, and keep its value when the text is no
 * number. Left to itself, GTK reads 0.05 as 5 in a German locale, or 0,05 as 0 in an English one.
 */
void sg_spin_button_accept_either_mark (GtkSpinButton *self);
