/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-plan.h"
#include "program/step/sg-part21-writer.h"

/* An AP238 file that is being written, with the instances that everything else refers to. */
typedef struct
{
  SgPart21Writer writer;
  const char *process; /* "milling" or "turning" */
  SgToken plain_context;
  SgToken geometric_context;
  SgToken product_context;
  SgToken definition_context;
  SgToken millimetre;
  SgToken degree;
  SgToken second;
  SgToken count;
  SgToken per_minute;
  SgToken mm_per_minute;
  SgToken mm_per_revolution;
  SgToken workplan;
  SgToken workpiece_shape;
} SgAp238Document;

/* Writes the header, the units, the project, its workplan and the workpiece to @text. */
void sg_ap238_document_begin (SgAp238Document *self,
                              GString *text,
                              const SgPlan *plan,
                              const char *const *notes);
void sg_ap238_document_end (SgAp238Document *self);

/* Gives @action a property whose representation, of @type, holds @items. */
void sg_ap238_document_add_property (SgAp238Document *self,
                                     SgToken action,
                                     const char *name,
                                     const char *type,
                                     const char *representation_name,
                                     const char *items,
                                     SgToken context);
void sg_ap238_document_add_word (SgAp238Document *self,
                                 SgToken action,
                                 const char *name,
                                 const char *word);

SgToken sg_ap238_document_add_placement (SgAp238Document *self,
                                         SgVector origin,
                                         SgVector axis,
                                         SgVector reference);
SgToken sg_ap238_document_add_technology (SgAp238Document *self, const SgTechnology *technology);
SgToken sg_ap238_document_add_functions (SgAp238Document *self, gboolean coolant);
/* @operations is the inside of a list. */
void sg_ap238_document_add_tool (SgAp238Document *self, const SgTool *tool, const char *operations);
