/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/gcode/sg-gcode-flow.h"

#include <glib/gi18n.h>
#include <math.h>

#include "program/gcode/sg-gcode-error.h"

#define MAX_CALL_DEPTH 64
#define MAX_REPEATS    1e9
/* Loops may run this many bytes of text beyond the program's own, a line counting for at least
 * LINE_COST, and far fewer between two moves. */
#define LOOP_BUDGET       (G_GINT64_CONSTANT (200) << 20)
#define STANDSTILL_BUDGET (G_GINT64_CONSTANT (8) << 20)
#define LINE_COST         16

/* A line that can be jumped to. N words are filed under SG_STATEMENT_NONE. */
typedef struct
{
  SgGcodeStatement statement;
  guint32 label;
  gsize start;
  guint number;
} Target;

typedef struct
{
  SgGcodeLine caller;
  SgGcodeLine entry;
  guint remaining;
  gboolean has_locals;
  double locals[SG_GCODE_N_LOCALS]; /* the caller's */
} Frame;

struct _SgGcodeFlow
{
  const char *text;
  gsize length;
  SgGcodeVariables *variables;
  SgGcodeLine line;
  gint64 budget;
  gint64 budget_at_move;
  gsize furthest;
  GArray *targets; /* sorted; made at the first jump, as most programs have none */
  GArray *frames;
  GHashTable *repeats; /* label → turns left */
  gboolean is_seeking_branch;
};

SgGcodeFlow *
sg_gcode_flow_new (const char *text, gsize length, SgGcodeVariables *variables)
{
  SgGcodeFlow *self = g_new0 (SgGcodeFlow, 1);

  self->text = text;
  self->length = length;
  self->variables = variables;
  self->budget = self->budget_at_move = LOOP_BUDGET;
  self->frames = g_array_new (FALSE, FALSE, sizeof (Frame));
  self->repeats = g_hash_table_new (NULL, NULL);

  return self;
}

void
sg_gcode_flow_free (SgGcodeFlow *self)
{
  g_clear_pointer (&self->targets, g_array_unref);
  g_array_unref (self->frames);
  g_hash_table_unref (self->repeats);
  g_free (self);
}

gboolean
sg_gcode_flow_next (SgGcodeFlow *self)
{
  if (!sg_gcode_line_next (&self->line, self->text, self->length))
    return FALSE;

  if (self->line.next > self->furthest)
    self->furthest = self->line.next;
  else
    self->budget -= MAX (self->line.next - self->line.start, LINE_COST);

  return TRUE;
}

const SgGcodeLine *
sg_gcode_flow_get_line (const SgGcodeFlow *self)
{
  return &self->line;
}

void
sg_gcode_flow_continue_after (SgGcodeFlow *self, const SgGcodeLine *line)
{
  self->line = *line;
}

void
sg_gcode_flow_note_move (SgGcodeFlow *self)
{
  self->budget_at_move = self->budget;
}

gboolean
sg_gcode_flow_is_endless (const SgGcodeFlow *self)
{
  return self->budget < 0 || self->budget_at_move - self->budget > STANDSTILL_BUDGET;
}

gboolean
sg_gcode_flow_is_in_call (const SgGcodeFlow *self)
{
  return self->frames->len > 0;
}

static int
compare_targets (gconstpointer first, gconstpointer second)
{
  const Target *a = first, *b = second;

  if (a->statement != b->statement)
    return a->statement < b->statement ? -1 : 1;
  if (a->label != b->label)
    return a->label < b->label ? -1 : 1;

  return (a->start > b->start) - (a->start < b->start);
}

static void
index_targets (SgGcodeFlow *self)
{
  SgGcodeLine line = { 0 };
  SgGcodeBlock block;

  self->targets = g_array_new (FALSE, FALSE, sizeof (Target));

  while (sg_gcode_line_next (&line, self->text, self->length))
    {
      Target target = { SG_STATEMENT_NONE, 0, line.start, line.number };

      /* A faulty line is reported if it is ever run; its label still counts. */
      sg_gcode_block_parse (&block, self->text, &line, NULL, NULL);

      if (sg_gcode_block_get (&block, 'N', -1) >= 0)
        {
          target.label = (guint32) sg_gcode_block_get (&block, 'N', 0);
          g_array_append_val (self->targets, target);
        }
      if (block.statement != SG_STATEMENT_NONE)
        {
          target.statement = block.statement;
          target.label = block.label;
          g_array_append_val (self->targets, target);
        }
    }

  g_array_sort (self->targets, compare_targets);
}

/* The first match at or after @offset, or the last one before it. */
static const Target *
find_target (SgGcodeFlow *self,
             SgGcodeStatement statement,
             guint32 label,
             gsize offset,
             gboolean backwards)
{
  Target wanted = { statement, label, offset, 0 };
  const Target *found;
  guint low = 0, high;

  if (self->targets == NULL)
    index_targets (self);

  for (high = self->targets->len; low < high;)
    {
      guint middle = low + (high - low) / 2;

      if (compare_targets (&g_array_index (self->targets, Target, middle), &wanted) < 0)
        low = middle + 1;
      else
        high = middle;
    }

  if (backwards ? low == 0 : low == self->targets->len)
    return NULL;

  found = &g_array_index (self->targets, Target, backwards ? low - 1 : low);
  return found->statement == statement && found->label == label ? found : NULL;
}

static const Target *
find_ahead (SgGcodeFlow *self, SgGcodeStatement statement, guint32 label)
{
  return find_target (self, statement, label, self->line.next, FALSE);
}

static const Target *
find_behind (SgGcodeFlow *self, SgGcodeStatement statement, guint32 label)
{
  return find_target (self, statement, label, self->line.start, TRUE);
}

static gboolean
get_place_before (const Target *target, SgGcodeLine *before)
{
  if (target != NULL)
    *before = (SgGcodeLine){ target->start, target->start, target->start, target->number - 1 };

  return target != NULL;
}

gboolean
sg_gcode_flow_find_block (SgGcodeFlow *self,
                          guint32 number,
                          const SgGcodeLine *from,
                          SgGcodeLine *before)
{
  return get_place_before (find_target (self, SG_STATEMENT_NONE, number, from->next, FALSE), before)
         || get_place_before (find_target (self, SG_STATEMENT_NONE, number, from->next, TRUE),
                              before);
}

gboolean
sg_gcode_flow_find_program (SgGcodeFlow *self, guint32 number, SgGcodeLine *before)
{
  return get_place_before (find_target (self, SG_STATEMENT_PROGRAM, number, 0, FALSE), before);
}

static gboolean
jump_to (SgGcodeFlow *self, const Target *target, GError **error)
{
  return get_place_before (target, &self->line)
         || sg_gcode_fail (error,
                           _ ("The other end of this loop, branch or subroutine is missing."));
}

static gboolean
jump_past (SgGcodeFlow *self, const Target *target, GError **error)
{
  return jump_to (self, target, error) && sg_gcode_flow_next (self);
}

gboolean
sg_gcode_flow_go_to (SgGcodeFlow *self, guint32 number, GError **error)
{
  return sg_gcode_flow_find_block (self, number, &self->line, &self->line)
         || sg_gcode_fail (error, _ ("There is no block N%u to go to."), number);
}

gboolean
sg_gcode_flow_call (SgGcodeFlow *self,
                    const SgGcodeLine *before,
                    guint count,
                    const double *locals,
                    GError **error)
{
  Frame frame = { self->line, *before, count, locals != NULL, { 0 } };

  if (count == 0)
    return TRUE;
  if (self->frames->len == MAX_CALL_DEPTH)
    return sg_gcode_fail (
        error, _ ("Subprograms are nested more than %d deep; one may be calling itself."),
        MAX_CALL_DEPTH);

  if (locals != NULL)
    {
      memcpy (frame.locals, locals, sizeof frame.locals);
      sg_gcode_variables_swap_locals (self->variables, frame.locals);
    }

  g_array_append_val (self->frames, frame);
  self->line = *before;
  return TRUE;
}

void
sg_gcode_flow_return (SgGcodeFlow *self)
{
  Frame *frame;

  g_return_if_fail (sg_gcode_flow_is_in_call (self));

  frame = &g_array_index (self->frames, Frame, self->frames->len - 1);
  if (--frame->remaining > 0)
    {
      self->line = frame->entry;
      return;
    }

  if (frame->has_locals)
    sg_gcode_variables_swap_locals (self->variables, frame->locals);
  self->line = frame->caller;
  g_array_set_size (self->frames, self->frames->len - 1);
}

static gboolean
call_subroutine (SgGcodeFlow *self, const SgGcodeBlock *block, gboolean *is_missing, GError **error)
{
  double locals[SG_GCODE_N_LOCALS];
  SgGcodeLine entry;

  *is_missing =
      !get_place_before (find_target (self, SG_STATEMENT_SUB, block->label, 0, FALSE), &entry);
  if (*is_missing)
    return TRUE;

  for (guint i = 0; i < SG_GCODE_N_LOCALS; i++)
    locals[i] = i < block->n_arguments ? block->arguments[i] : NAN;

  sg_gcode_line_next (&entry, self->text, self->length);
  return sg_gcode_flow_call (self, &entry, 1, locals, error);
}

static const Target *
earlier_of (const Target *a, const Target *b)
{
  return a == NULL || (b != NULL && b->start < a->start) ? b : a;
}

static gboolean
follow_branch (SgGcodeFlow *self, const SgGcodeBlock *block, gboolean holds, GError **error)
{
  const Target *end = find_ahead (self, SG_STATEMENT_ENDIF, block->label);
  gboolean is_candidate = block->statement == SG_STATEMENT_IF || self->is_seeking_branch;

  self->is_seeking_branch = is_candidate && !holds;
  if (is_candidate && holds)
    return TRUE;
  if (!is_candidate || end == NULL)
    return jump_to (self, end, error);

  end = earlier_of (end, find_ahead (self, SG_STATEMENT_ELSEIF, block->label));
  return jump_to (self, earlier_of (end, find_ahead (self, SG_STATEMENT_ELSE, block->label)),
                  error);
}

/* The line that closes the loop with this label: an endwhile, an endrepeat, or the while of a
 * do. */
static const Target *
find_loop_end (SgGcodeFlow *self, guint32 label)
{
  return earlier_of (earlier_of (find_ahead (self, SG_STATEMENT_ENDWHILE, label),
                                 find_ahead (self, SG_STATEMENT_ENDREPEAT, label)),
                     find_ahead (self, SG_STATEMENT_WHILE, label));
}

static gboolean
follow_while (SgGcodeFlow *self, guint32 label, gboolean holds, GError **error)
{
  const Target *start = find_behind (self, SG_STATEMENT_DO, label);

  if (start != NULL)
    return !holds || jump_to (self, start, error);

  return holds || jump_past (self, find_ahead (self, SG_STATEMENT_ENDWHILE, label), error);
}

static gboolean
follow_repeat (SgGcodeFlow *self, const SgGcodeBlock *block, GError **error)
{
  gpointer key = GUINT_TO_POINTER (block->label);
  guint left;

  if (block->statement == SG_STATEMENT_REPEAT)
    {
      left =
          block->n_arguments > 0 ? (guint) CLAMP (round (block->arguments[0]), 0, MAX_REPEATS) : 0;
      g_hash_table_insert (self->repeats, key, GUINT_TO_POINTER (left));
      return left > 0
             || jump_past (self, find_ahead (self, SG_STATEMENT_ENDREPEAT, block->label), error);
    }

  left = GPOINTER_TO_UINT (g_hash_table_lookup (self->repeats, key));
  if (left <= 1)
    return TRUE;

  g_hash_table_insert (self->repeats, key, GUINT_TO_POINTER (left - 1));
  return jump_past (self, find_behind (self, SG_STATEMENT_REPEAT, block->label), error);
}

gboolean
sg_gcode_flow_follow (SgGcodeFlow *self,
                      const SgGcodeBlock *block,
                      gboolean *is_missing,
                      GError **error)
{
  gboolean holds = block->n_arguments == 0 || block->arguments[0] != 0;

  *is_missing = FALSE;

  switch (block->statement)
    {
    case SG_STATEMENT_GOTO:
      return sg_gcode_flow_go_to (self, block->label, error);
    case SG_STATEMENT_WHILE_DO:
      return holds || jump_past (self, find_ahead (self, SG_STATEMENT_END, block->label), error);
    case SG_STATEMENT_END:
      return jump_to (self, find_behind (self, SG_STATEMENT_WHILE_DO, block->label), error);
    case SG_STATEMENT_SUB:
      return jump_past (self, find_ahead (self, SG_STATEMENT_ENDSUB, block->label), error);
    case SG_STATEMENT_CALL:
      return call_subroutine (self, block, is_missing, error);
    case SG_STATEMENT_ENDSUB:
    case SG_STATEMENT_RETURN:
      if (!sg_gcode_flow_is_in_call (self))
        return sg_gcode_fail (error,
                              _ ("This line returns from a subroutine, but none was called."));
      sg_gcode_flow_return (self);
      return TRUE;
    case SG_STATEMENT_IF:
    case SG_STATEMENT_ELSEIF:
    case SG_STATEMENT_ELSE:
      return follow_branch (self, block, holds, error);
    case SG_STATEMENT_ENDIF:
      self->is_seeking_branch = FALSE;
      return TRUE;
    case SG_STATEMENT_WHILE:
      return follow_while (self, block->label, holds, error);
    case SG_STATEMENT_ENDWHILE:
      return jump_to (self, find_behind (self, SG_STATEMENT_WHILE, block->label), error);
    case SG_STATEMENT_REPEAT:
    case SG_STATEMENT_ENDREPEAT:
      return follow_repeat (self, block, error);
    case SG_STATEMENT_BREAK:
      return jump_past (self, find_loop_end (self, block->label), error);
    case SG_STATEMENT_CONTINUE:
      return jump_to (self, find_loop_end (self, block->label), error);
    case SG_STATEMENT_NONE:
    case SG_STATEMENT_PROGRAM:
    case SG_STATEMENT_DO:
    default:
      return TRUE;
    }
}
