/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "base/sg-units.h"
#include "program/sg-read-options.h"
#include "shop/sg-shop.h"

typedef enum
{
  SG_PAGE_SHOP,
  SG_PAGE_MACHINE,
  SG_PAGE_HISTORY,
  SG_PAGE_COMPARE,
  SG_PAGE_COMPENSATE,
} SgPageId;

#define SG_N_PAGES (SG_PAGE_COMPENSATE + 1)

/* What the pages share: the settings, the live shop and the history's location. Pages also reach
 * each other through it, and so do not include one another.
 *
 *   void history-changed (SgSession *)    another history is in use; start again
 *   void display-changed (SgSession *)    the length unit or the warning fraction
 *   void program-changed (SgSession *)    the program at hand, or how it is to be read
 *
 * The window answers the requests: "message", "page-requested", "open-requested",
 * "compensate-requested" and "explain-requested". */
#define SG_TYPE_SESSION (sg_session_get_type ())
G_DECLARE_FINAL_TYPE (SgSession, sg_session, SG, SESSION, GObject)

/* history_location replaces the one in the settings, unless it is NULL. */
SgSession *sg_session_new (const char *history_location);

GSettings *sg_session_get_settings (SgSession *self);

/* Its "results" signal tells that the history will have more in a moment. */
SgShop *sg_session_get_shop (SgSession *self);

/* For sg_history_open () on a worker thread: the demo's throw-away store while the demo runs. */
const char *sg_session_get_history_location (SgSession *self);

/* Where real machines are recorded, also while the demo runs. */
const char *sg_session_get_plant_location (SgSession *self);

/* NULL ends the demo. */
void sg_session_set_demo_location (SgSession *self, const char *location);

gboolean sg_session_is_demo (SgSession *self);
SgLengthUnit sg_session_get_length_unit (SgSession *self);
double sg_session_get_warning_fraction (SgSession *self);

/* The program at hand, with the user's corrections to it, so that every page reads it alike.
 * The getters give NULL until there is one. */
void sg_session_set_program (SgSession *self, const char *path, const SgReadOptions *read_options);
const char *sg_session_get_program_path (SgSession *self);
const SgReadOptions *sg_session_get_read_options (SgSession *self);

/* Plain text. A message passes; an error stays until it is dismissed. Neither blocks. */
void sg_session_show_message (SgSession *self, const char *message);
void sg_session_show_error (SgSession *self, const GError *error);

/* Brings a page forward and returns it; NULL without a window. */
GtkWidget *sg_session_show_page (SgSession *self, SgPageId page);

/* Hands a file to whichever page its content belongs to. */
void sg_session_open_file (SgSession *self, GFile *file);

/* "Compensate…" on these SgResults, and "Why?" on one. */
void sg_session_compensate (SgSession *self, GPtrArray *results);
void sg_session_explain (SgSession *self, SgResult *result);
