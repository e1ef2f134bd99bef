/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

/* Takes up the user's locale and binds the translations. Call it first in main (). */
void sg_locale_init (void);
