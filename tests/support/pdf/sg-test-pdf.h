/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* The text of a PDF file, with a form feed after each page. Without Poppler's
 * pdftotext, this marks the test as skipped and returns NULL. */
char *sg_test_read_pdf (const char *path);
