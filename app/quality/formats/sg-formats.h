/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-xml.h"
#include "quality/formats/sg-reading.h"

/* The readers. Those of text take it decoded, and change it in place. */

void sg_qif_read (SgReading *reading, xmlNode *document);

/* Whether @node is the root of a pre-standard QMResults document. */
gboolean sg_qm_results_is_root (const xmlNode *node);
void sg_qm_results_read (SgReading *reading, xmlNode *root);

gboolean sg_dfq_sniff (const char *text);
void sg_dfq_read (SgReading *reading, char *text);

/* SG_INSPECTION_CALYPSO, SG_INSPECTION_CSV or SG_INSPECTION_UNKNOWN. */
SgInspectionFormat sg_sheet_sniff (char *text);
void sg_sheet_read (SgReading *reading, char *text);
