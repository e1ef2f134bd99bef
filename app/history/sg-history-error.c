/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-history-error.h"

G_DEFINE_QUARK (sg_history_error, sg_history_error)
