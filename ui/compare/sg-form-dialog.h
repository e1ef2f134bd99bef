/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "base/sg-units.h"

/* A dialog of numbers, texts and choices, which edits a copy of a plain struct. */
#define SG_TYPE_FORM_DIALOG (sg_form_dialog_get_type ())
G_DECLARE_FINAL_TYPE (SgFormDialog, sg_form_dialog, SG, FORM_DIALOG, AdwWindow)

/* Gets the edited struct. To keep the dialog open, it returns a translated sentence on what is
 * wrong. */
typedef const char *(*SgFormFunc) (gpointer owner, gpointer values);

/* @owner is a widget in the window, and the dialog closes with it. */
SgFormDialog *sg_form_dialog_new (gpointer owner,
                                  const char *title,
                                  gconstpointer values,
                                  gsize size,
                                  SgFormFunc apply);

/* Rows go into the last group. Both strings may be NULL. */
void sg_form_dialog_add_group (SgFormDialog *self, const char *title, const char *description);

/* For the double at @offset. If that is NAN the entry is empty, and may stay so. */
void sg_form_dialog_add_number (SgFormDialog *self,
                                const char *label,
                                const char *unit,
                                gsize offset,
                                double minimum,
                                double maximum);

/* The same for millimetres, which are shown and typed in @unit. */
void sg_form_dialog_add_length (SgFormDialog *self,
                                const char *label,
                                SgLengthUnit unit,
                                gsize offset,
                                double minimum,
                                double maximum);

/* For the const char * at @offset, which is NULL for an empty entry or no file. The string that is
 * given is copied; the one that is applied lasts until the function returns. */
void sg_form_dialog_add_text (SgFormDialog *self, const char *label, gsize offset);
void sg_form_dialog_add_file (SgFormDialog *self, const char *label, gsize offset);

/* For the enumeration at @offset, whose values count from 0 as the NULL-terminated @labels do. */
void sg_form_dialog_add_choice (SgFormDialog *self,
                                const char *label,
                                gsize offset,
                                const char *const *labels);
