/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-history-error.h"

/* G_DEFINE_QUARK () would keep it in a variable that threads race for. */
GQuark
sg_history_error_quark (void)
{
  return g_quark_from_static_string ("sg_history_error");
}
