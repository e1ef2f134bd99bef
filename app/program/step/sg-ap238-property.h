/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/step/sg-entity.h"

/* What one of a unit amounts to. A dimension that it lacks is NAN: inch/minute has 25.4 and 60. */
typedef struct
{
  double mm;
  double seconds;
  double degrees;
} SgStepUnit;

/* An item found among an entity's properties. All is NULL when there is none. */
typedef struct
{
  const SgEntity *item;
  const SgEntity *representation;
  const SgEntity *link; /* joins the representation to its property */
} SgAp238Item;

/* Looks through the properties of an action, a resource or a shape for an item called @name, or
 * else in a property or a representation called so. @name or the item's @type may be NULL for
 * any. */
SgAp238Item sg_ap238_find_item (const SgEntity *owner, const char *name, const char *type);

/* What is joined to @owner in the role @name: a feature's component or an operation's strategy. */
const SgEntity *sg_ap238_find_part (const SgEntity *owner, const char *name);
/* Appends all of them to @parts. */
void sg_ap238_list_parts (const SgEntity *owner, const char *name, GPtrArray *parts);
/* Attribute 4 of the relationship of @type whose attribute 3 is @owner. */
const SgEntity *sg_ap238_find_related (const SgEntity *owner, const char *type);
/* The same for all such relationships, in the order of their attribute 5. */
void sg_ap238_list_related (const SgEntity *owner, const char *type, GPtrArray *related);

/* The number in a measure, simple or complex, and the unit that it names. */
double sg_ap238_read_measure (const SgEntity *measure, SgStepUnit *unit);
SgStepUnit sg_ap238_read_context (const SgEntity *context);
