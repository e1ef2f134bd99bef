/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* Buttons for typing a numeric address into target, on a tablet without any keyboard. */
GtkWidget *sg_keypad_new (GtkEditable *target);
