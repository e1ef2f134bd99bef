/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-test-history.h"

/* A test that is run on an empty history of each kind. */
typedef void (*SuiteFunc) (SgHistory *history);

void suite_add (const char *name, SuiteFunc func);

void suite_add_queries (void);
void suite_add_recording (void);
