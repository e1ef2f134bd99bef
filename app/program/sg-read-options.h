/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-plan.h"

/* What the user knows better than the program. */
typedef struct
{
  SgMachineKind machine;
  SgStockShape stock;
  char *material;        /* NULL to keep the program's */
  GPtrArray *tools;      /* SgTool: each replaces the shape of the tool with its number */
  GHashTable *overrides; /* assumption key → value */
} SgReadOptions;

SgReadOptions *sg_read_options_new (void);
SgReadOptions *sg_read_options_copy (const SgReadOptions *self);
void sg_read_options_free (SgReadOptions *self);

void sg_read_options_override (SgReadOptions *self, const char *key, const char *value);
const SgTool *sg_read_options_find_tool (const SgReadOptions *self, int number);

/* Settles what a file leaves open: records an assumption in @plan, and returns the value to
 * use, which @plan owns. That is the user's override if there is one and it is among the
 * NULL-terminated @alternatives (or those are NULL), and otherwise @guess.
 * Later calls with the same @key return the same value. */
const char *sg_read_options_assume (const SgReadOptions *self,
                                    SgPlan *plan,
                                    const char *key,
                                    const char *guess,
                                    const char *const *alternatives,
                                    const char *description);

/* The same for a positive number, which the user may type freely. */
double sg_read_options_assume_number (const SgReadOptions *self,
                                      SgPlan *plan,
                                      const char *key,
                                      double guess,
                                      const char *description);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgReadOptions, sg_read_options_free)
