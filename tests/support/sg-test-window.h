/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "support/sg-test.h"

/* sg_test_init (), then a private Xvfb, GTK, and the application's icons and style. */
void sg_test_window_init (int *argc, char ***argv);

/* Shows content in a new window, or content itself if it is one, and waits until it is mapped. */
GtkWindow *sg_test_present (GtkWidget *content, int width, int height);

/* Destroys the window, and waits for the jobs that it left. */
void sg_test_close (GtkWindow *window);

/* These search the mapped widgets under root, or those of every window for NULL, and return NULL
 * if there is none. An id is the one in a template. */
gpointer sg_test_find_by_id (gpointer root, const char *id);
gpointer sg_test_find_by_type (gpointer root, GType type);

/* A label whose text contains this. */
GtkWidget *sg_test_find_text (gpointer root, const char *text);

/* Waits for a sensitive button or row with exactly this label or tooltip, and activates it. */
void sg_test_press (gpointer root, const char *label);

void sg_test_wait_for_jobs (void);
void sg_test_wait_for_frame (gpointer widget);

/* Saves NAME.png into $SHOPGAUGE_SCREENSHOTS, if that is set. */
void sg_test_take_screenshot (gpointer widget, const char *name);
