/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#pragma once

#include <glib.h>

/* Compiles de_DE.UTF-8 into the test's private directory, so that none need be installed. Returns
 * its name, for setlocale () or a child's LC_ALL. */
const char *sg_test_get_german_locale (void);

/* Sets the locale of this program and of those that it starts. */
void sg_test_use_locale (const char *name);
