/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-inspection.h"
#include "shop/sg-shop.h"

/* What watch and record share: which agents to follow, how, and for how long. */
typedef struct
{
  char *seconds_text;
  char *ca_file;
  char *certificate_file;
  char *key_file;
  char *unit;
  char **mappings;
  char *agents_file;
  SgInspectionOptions inspection;
} SgLiveOptions;

/* Start @self as { 0 }. */
void sg_live_options_add (SgLiveOptions *self, GOptionContext *context);
void sg_live_options_clear (SgLiveOptions *self);

/* After parsing: the SgAgentConfig of each of @urls and of each line of --agents. There must be
 * one. */
GPtrArray *sg_live_options_list_agents (const SgLiveOptions *self, char **urls, GError **error);

/* Follows @agents into @store, which is nullable, until the time is up or a signal comes, and then
 * stops @shop. Trouble, warnings and gaps go to standard error. Fails if no agent ever answered. */
gboolean sg_live_options_follow (const SgLiveOptions *self,
                                 SgShop *shop,
                                 GPtrArray *agents,
                                 const char *store,
                                 GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SgLiveOptions, sg_live_options_clear)
