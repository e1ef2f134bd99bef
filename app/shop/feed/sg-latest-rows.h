/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-history.h"
#include "shop/feed/sg-news.h"

/* The latest stored rows of a device of the source at @url, oldest first, as SgRowNews whose rows
 * the caller owns. What cannot be read is left out: the writer reports a store's trouble. */
GArray *sg_latest_rows_load (SgHistory *history, const char *url, const char *device);
