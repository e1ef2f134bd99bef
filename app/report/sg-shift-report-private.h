/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "report/sg-review.h"

/* @listed are the results of the review that also have one of the filter's verdicts. */
gboolean sg_shift_report_save_pdf (const SgReview *review,
                                   GPtrArray *listed,
                                   const char *path,
                                   SgProgress *progress,
                                   GError **error);
gboolean sg_shift_report_save_xlsx (const SgReview *review,
                                    GPtrArray *listed,
                                    const char *path,
                                    SgProgress *progress,
                                    GError **error);
