/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* One number of a machine or a material. Files, `--set` and editors all work from tables of
 * these. */
typedef struct
{
  const char *group;
  const char *key;
  const char *group_label; /* untranslated: pass it to gettext */
  const char *label;       /* likewise */
  const char *unit;        /* empty for a ratio */
  double minimum;
  double maximum;
  gsize offset; /* of the double in its owner, an SgMachine or an SgMaterial */
} SgConstant;

double sg_constant_get (const SgConstant *self, gconstpointer owner);

/* Both refuse a value outside the constant's range. */
gboolean sg_constant_set (const SgConstant *self, gpointer owner, double value, GError **error);
gboolean
sg_constant_parse (const SgConstant *self, gpointer owner, const char *text, GError **error);

/* Ignores case. NULL when the table has no such constant. */
const SgConstant *
sg_constant_find (const SgConstant *table, guint n_constants, const char *group, const char *key);
