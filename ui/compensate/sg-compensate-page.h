/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "ui/sg-session.h"

/* What is the machine's error, and what program cancels it? */
#define SG_TYPE_COMPENSATE_PAGE (sg_compensate_page_get_type ())
G_DECLARE_FINAL_TYPE (SgCompensatePage, sg_compensate_page, SG, COMPENSATE_PAGE, AdwBin)

GtkWidget *sg_compensate_page_new (SgSession *session);

/* Measurements, axis errors or a program. Inspection files that are opened together are fitted
 * together. */
void sg_compensate_page_open_file (SgCompensatePage *self, GFile *file);
/* The SgResult that were selected on another page. */
void sg_compensate_page_show_results (SgCompensatePage *self, GPtrArray *results);

/* Writes the PDF record for a name that ends in .pdf, and otherwise the axis errors. */
void sg_compensate_page_export (SgCompensatePage *self, GFile *file);
