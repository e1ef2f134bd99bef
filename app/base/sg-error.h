/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#define SG_ERROR (sg_error_quark ())

typedef enum
{
  SG_ERROR_FAILED,
  SG_ERROR_INVALID,       /* the input breaks its format */
  SG_ERROR_UNSUPPORTED,   /* the input is sound, but not something that can be used */
  SG_ERROR_AMBIGUOUS,     /* the input has two readings, and the user must choose */
  SG_ERROR_LIMIT,         /* the input is past a documented limit */
  SG_ERROR_NEWER_VERSION, /* a later release wrote it */
} SgErrorCode;

GQuark sg_error_quark (void);

/* Sets "NAME, line N: message". A line of 0 or a NULL name is left out. Returns FALSE. */
gboolean sg_set_error_at (GError **error,
                          SgErrorCode code,
                          const char *name,
                          guint line,
                          const char *format,
                          ...) G_GNUC_PRINTF (5, 6);
