/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* Called only if a file is chosen while owner is still there. */
typedef void (*SgFileChosenFunc) (gpointer owner, GFile *file);

/* Native dialogs, and so portals in a sandbox. owner is a widget in the window. */
void sg_file_chooser_open (gpointer owner, const char *title, SgFileChosenFunc chosen);
void sg_file_chooser_open_folder (gpointer owner, const char *title, SgFileChosenFunc chosen);
void sg_file_chooser_save (gpointer owner,
                           const char *title,
                           const char *suggested_name,
                           SgFileChosenFunc chosen);

/* Calls chosen once for each file. */
void sg_file_chooser_open_many (gpointer owner, const char *title, SgFileChosenFunc chosen);
