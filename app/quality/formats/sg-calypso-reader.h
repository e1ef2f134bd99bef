/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/formats/sg-reading.h"
#include "quality/formats/sg-sheet.h"

/* The table file of ZEISS Calypso, *_chr.txt. */
gboolean sg_calypso_is_table (const SgSheet *sheet);
void sg_calypso_read (SgReading *reading, SgSheet *sheet);
