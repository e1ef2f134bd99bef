/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/sg-session.h"

/* The page that a file belongs on, by its content. A file that suits several stays on the current
 * page. Blocks. */
gboolean sg_file_route (const char *path, SgPageId current, SgPageId *page, GError **error);
