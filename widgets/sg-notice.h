/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

typedef enum
{
  SG_NOTICE_INFORMATION,
  SG_NOTICE_CAUTION,
  SG_NOTICE_FAULT,
} SgNoticeLevel;

/* A wrapping sentence with an icon, on a tinted ground. It hides itself while it has no text. */
#define SG_TYPE_NOTICE (sg_notice_get_type ())
G_DECLARE_FINAL_TYPE (SgNotice, sg_notice, SG, NOTICE, GtkBox)

GtkWidget *sg_notice_new (void);

/* Plain text, or NULL. */
void sg_notice_set (SgNotice *self, SgNoticeLevel level, const char *text);
