/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "compensation/sg-axis-errors.h"

/* Axis errors to type in, or to look over and edit.
 *
 *   void changed (SgErrorForm *) */
#define SG_TYPE_ERROR_FORM (sg_error_form_get_type ())
G_DECLARE_FINAL_TYPE (SgErrorForm, sg_error_form, SG, ERROR_FORM, AdwBin)

void sg_error_form_set_errors (SgErrorForm *self, const SgAxisErrors *errors);
SgAxisErrors sg_error_form_get_errors (SgErrorForm *self);
