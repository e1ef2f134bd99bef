/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "quality/sg-result.h"

/* A verdict as a shape, a word and a colour. Its CSS node is "verdict", with the class .pass,
 * .caution, .fail or .none. */
#define SG_TYPE_VERDICT_BADGE (sg_verdict_badge_get_type ())
G_DECLARE_FINAL_TYPE (SgVerdictBadge, sg_verdict_badge, SG, VERDICT_BADGE, GtkBox)

/* text replaces the verdict's own word, unless it is NULL. */
void sg_verdict_badge_set (SgVerdictBadge *self, SgVerdict verdict, const char *text);

/* Gives any widget the one style class of this verdict. */
void sg_verdict_style_widget (GtkWidget *widget, SgVerdict verdict);
