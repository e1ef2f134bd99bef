/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#define SG_HISTORY_ERROR (sg_history_error_quark ())

typedef enum
{
  SG_HISTORY_ERROR_FAILED,
  SG_HISTORY_ERROR_INVALID, /* what was asked makes no sense */
  SG_HISTORY_ERROR_NOT_FOUND,
  SG_HISTORY_ERROR_UNREACHABLE, /* the server is away */
  SG_HISTORY_ERROR_LOCKED,
  SG_HISTORY_ERROR_FULL,
  SG_HISTORY_ERROR_DAMAGED, /* also a file that is no history at all */
  SG_HISTORY_ERROR_TOO_NEW,
  SG_HISTORY_ERROR_READ_ONLY,
} SgHistoryError;

GQuark sg_history_error_quark (void);
