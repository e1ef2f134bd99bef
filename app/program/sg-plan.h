/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-path.h"
#include "program/sg-stock-shape.h"
#include "program/sg-tool.h"

typedef enum
{
  SG_MACHINE_UNKNOWN, /* only in options: let the program decide */
  SG_MACHINE_LATHE,
  SG_MACHINE_MILL,
} SgMachineKind;

typedef enum
{
  SG_PROGRAM_GCODE,
  SG_PROGRAM_ISO14649,
  SG_PROGRAM_AP238,
} SgProgramFormat;

/* What a STEP-NC step does to which features; see program/sg-operation.h. */
typedef struct _SgOperation SgOperation;

/* A step has one tool. The tool is changed at its start, on its line, when it differs from the
 * last. */
typedef struct
{
  char *name;
  const SgTool *tool;     /* the plan's; NULL for a step without one, such as a rapid movement */
  SgPath *path;           /* NULL while there is none */
  char *problem;          /* why the step cannot be used, or only in part; NULL when it can */
  guint line;             /* where it starts in the source */
  gboolean is_generated;  /* its path was made from features, not read */
  SgOperation *operation; /* NULL for G-code */
} SgWorkingstep;

/* Something that the file leaves open and that was settled by plausibility. */
typedef struct
{
  char *key;          /* stable and untranslated, such as "feed-unit" */
  char *value;        /* what was used, in the form that an override takes */
  GStrv alternatives; /* every value on offer, this one included; empty when any may be typed */
  char *description;  /* a sentence for the user */
  gboolean is_overridden;
} SgAssumption;

typedef struct
{
  guint line; /* 0 when it is about the whole file */
  char *message;
} SgPlanWarning;

typedef struct
{
  char *code;
  guint first_line;
  guint count;
} SgIgnoredCode;

/* A program of any format. Readers fill the fields; once opened it is read-only,
 * and may be shared between threads. */
typedef struct
{
  char *name;      /* the program's own name or number; never NULL */
  char *file_name; /* for messages */
  SgProgramFormat format;
  SgMachineKind machine;
  SgStockShape stock;
  char *material;           /* NULL when the program names none */
  GPtrArray *steps;         /* SgWorkingstep, in the order that they run */
  GPtrArray *tools;         /* SgTool */
  GPtrArray *assumptions;   /* SgAssumption */
  GPtrArray *warnings;      /* SgPlanWarning */
  GPtrArray *ignored_codes; /* SgIgnoredCode */
  GPtrArray *notes;         /* strings: what the file's header says about it */

  /*< private >*/
  GBytes *source;
  GArray *line_starts;
} SgPlan;

SgPlan *sg_plan_new (const char *file_name, SgProgramFormat format);
SgPlan *sg_plan_ref (SgPlan *self);
void sg_plan_unref (SgPlan *self);

void sg_plan_set_name (SgPlan *self, const char *name);
/* Appends a step, which the plan owns, for the caller to fill. */
SgWorkingstep *sg_plan_add_step (SgPlan *self, const char *name, guint line);
/* Takes @tool, and returns it. */
SgTool *sg_plan_add_tool (SgPlan *self, SgTool *tool);
SgTool *sg_plan_find_tool (const SgPlan *self, int number);

/* Records an assumption, unless its key has one. @alternatives may be NULL.
 * Readers go through sg_read_options_assume(), which applies the user's overrides. */
SgAssumption *sg_plan_add_assumption (SgPlan *self,
                                      const char *key,
                                      const char *value,
                                      const char *const *alternatives,
                                      const char *description);
SgAssumption *sg_plan_find_assumption (const SgPlan *self, const char *key);
/* Repeats are dropped, and past a few hundred warnings one last says that there are more. */
void sg_plan_warn (SgPlan *self, guint line, const char *format, ...) G_GNUC_PRINTF (3, 4);
void sg_plan_ignore_code (SgPlan *self, const char *code, guint line);

/* Keeps the UTF-8 text that the moves' lines refer to. Lines end in LF, CRLF or CR. */
void sg_plan_set_source (SgPlan *self, GBytes *text);
/* 0 when no text was kept. */
guint sg_plan_get_n_lines (const SgPlan *self);
/* Line @line, from 1, without its line end; NULL when there is no such line. */
char *sg_plan_dup_line (const SgPlan *self, guint line);

/* Whether some step has a problem, so that totals leave something out. */
gboolean sg_plan_is_partial (const SgPlan *self);
SgPathLengths sg_plan_measure (const SgPlan *self);
/* The box around all paths; FALSE when there are none. */
gboolean sg_plan_get_bounds (const SgPlan *self, SgVector *low, SgVector *high);

/* Keeps the first problem that a step is given. */
void sg_workingstep_set_problem (SgWorkingstep *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgPlan, sg_plan_unref)
