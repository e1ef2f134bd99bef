/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/gcode/sg-gcode-reader.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-units.h"
#include "program/gcode/sg-gcode-error.h"
#include "program/gcode/sg-gcode-interpreter.h"
#include "program/gcode/sg-gcode-tools.h"

#define BLOCKS_PER_UPDATE 65536
#define MAX_STEPS         100000
#define MAX_TOOLS         1000
/* The comments before a tool change, among which its description is looked for. */
#define MAX_RECENT_COMMENTS 6
#define MAX_NOTES           200

typedef struct
{
  SgPlan *plan;
  const SgReadOptions *options;
  SgProgress *progress;
  gsize length;

  SgWorkingstep *step;
  gboolean has_cut; /* in this step */
  gboolean has_moved;
  gboolean lacks_feed;
  gboolean is_named;
  guint n_blocks;
  double unit;
  GPtrArray *comments;      /* those on lines of their own since the last cut */
  GHashTable *descriptions; /* tool number → comment */
  GHashTable *warnings;     /* the texts that have been given */
} Reader;

static SgTool *
describe_tool (Reader *self, int number)
{
  gboolean is_lathe = self->plan->machine == SG_MACHINE_LATHE;
  const char *description = g_hash_table_lookup (self->descriptions, GINT_TO_POINTER (number));
  SgTool *tool = NULL;

  if (description != NULL)
    tool = sg_gcode_tool_new_from_comment (number, description, is_lathe, self->unit);

  /* A comment that names no tool may be about the operation, so it counts only with a size. */
  for (guint i = 0; tool == NULL && !is_lathe && i < self->comments->len; i++)
    {
      tool =
          sg_gcode_tool_new_from_comment (number, self->comments->pdata[i], is_lathe, self->unit);
      if (tool != NULL && isnan (tool->diameter))
        g_clear_pointer (&tool, sg_tool_free);
    }

  if (tool == NULL)
    return sg_tool_new (number, NULL, is_lathe ? SG_TOOL_TURNING : SG_TOOL_FLAT);

  return tool;
}

static const SgTool *
get_tool (Reader *self, int number)
{
  SgTool *tool = sg_plan_find_tool (self->plan, number);

  return tool != NULL ? tool : sg_plan_add_tool (self->plan, describe_tool (self, number));
}

static void
ensure_step (Reader *self, guint line)
{
  if (self->step == NULL)
    self->step = sg_plan_add_step (self->plan, _ ("Start"), line);
}

static void
name_step (Reader *self, int number)
{
  g_free (self->step->name);
  if (self->comments->len > 0)
    self->step->name = g_strdup (self->comments->pdata[self->comments->len - 1]);
  else if (number > 0)
    self->step->name = g_strdup_printf (_ ("Tool %d"), number);
  else
    self->step->name = g_strdup (self->plan->name);

  g_ptr_array_set_size (self->comments, 0);
}

static void
tool_change_cb (int number, guint line, gpointer user_data)
{
  Reader *self = user_data;

  /* The retreat before the first tool is no step of its own. */
  if (self->step == NULL || self->step->tool != NULL)
    self->step = sg_plan_add_step (self->plan, "", line);

  self->step->line = line;
  self->step->tool = get_tool (self, number);
  self->has_cut = self->lacks_feed = FALSE;
  name_step (self, number);
}

static void
begin_cutting (Reader *self)
{
  GPtrArray *given = self->options->tools;

  /* A program that names no tool runs with the one that the user gave. */
  if (self->step->tool == NULL)
    {
      self->step->tool = get_tool (self, given->len > 0 ? ((SgTool *) given->pdata[0])->number : 0);
      name_step (self, 0);
    }

  self->has_cut = TRUE;
}

static void
move_cb (const SgMove *move, gpointer user_data)
{
  Reader *self = user_data;

  ensure_step (self, move->line);
  if (self->step->path == NULL)
    self->step->path = sg_path_new (move->start);

  sg_path_append (self->step->path, move);
  self->has_moved = TRUE;
  if (move->is_rapid || move->kind == SG_MOVE_DWELL)
    return;

  if (!self->has_cut)
    begin_cutting (self);
  if (self->comments->len > 0)
    g_ptr_array_set_size (self->comments, 0);

  if (move->technology.feed == 0 && !self->lacks_feed)
    {
      self->lacks_feed = TRUE;
      sg_workingstep_set_problem (self->step, _ ("Line %u cuts before any feed (F) is given."),
                                  move->line);
    }
}

static void
remark_cb (SgGcodeRemark kind, guint line, const char *text, gpointer user_data)
{
  Reader *self = user_data;

  if (kind == SG_GCODE_REMARK_IGNORED)
    {
      sg_plan_ignore_code (self->plan, text, line);
      return;
    }

  if (kind == SG_GCODE_REMARK_UNSUPPORTED)
    {
      ensure_step (self, line);
      sg_workingstep_set_problem (self->step, _ ("Line %u: %s"), line, text);
    }

  if (g_hash_table_add (self->warnings, g_strdup (text)))
    sg_plan_warn (self->plan, line, "%s", text);
}

static void
name_plan (Reader *self, const SgGcodeBlock *block)
{
  g_autofree char *comment = sg_gcode_block_dup_span (block, block->comment);
  g_autofree char *name = g_strdup_printf ("O%04u %s", block->label, comment);

  if (block->label <= G_MAXINT32)
    sg_plan_set_name (self->plan, g_strstrip (name));
  self->is_named = TRUE;
}

static void
keep_comment (Reader *self, const SgGcodeBlock *block)
{
  g_autofree char *comment = sg_gcode_block_dup_span (block, block->comment);
  const char *description;
  int number = sg_gcode_comment_find_tool (comment, &description);

  if (!self->has_moved && self->plan->notes->len < MAX_NOTES)
    g_ptr_array_add (self->plan->notes, g_strdup (comment));

  if (number >= 0)
    {
      if (!g_hash_table_contains (self->descriptions, GINT_TO_POINTER (number)))
        g_hash_table_insert (self->descriptions, GINT_TO_POINTER (number), g_strdup (description));
    }
  else if (*comment != '\0')
    {
      if (self->comments->len == MAX_RECENT_COMMENTS)
        g_ptr_array_remove_index (self->comments, 0);
      g_ptr_array_add (self->comments, g_steal_pointer (&comment));
    }
}

static gboolean
block_cb (const SgGcodeEvent *event, gpointer user_data, GError **error)
{
  const SgGcodeBlock *block = event->block;
  Reader *self = user_data;

  self->unit = event->state->unit;

  if (block->statement == SG_STATEMENT_PROGRAM && !self->is_named && !self->has_moved)
    name_plan (self, block);
  else if (block->comment.end > 0 && (block->letters & ~SG_GCODE_LETTER ('N')) == 0
           && block->n_g_codes + block->n_m_codes == 0
           && memchr (block->text, '#', block->comment.start) == NULL)
    keep_comment (self, block);

  if (self->plan->steps->len > MAX_STEPS || self->plan->tools->len > MAX_TOOLS)
    return sg_gcode_fail (error, _ ("The program has more than %d tool changes or %d tools."),
                          MAX_STEPS, MAX_TOOLS);

  return ++self->n_blocks % BLOCKS_PER_UPDATE != 0
         || sg_progress_update (self->progress, (double) event->line.next / (double) self->length,
                                error);
}

/* A program often ends by loading its first tool again. */
static void
drop_idle_steps (SgPlan *plan)
{
  for (guint i = plan->steps->len; i-- > 0;)
    {
      const SgWorkingstep *step = plan->steps->pdata[i];

      if (step->path == NULL && step->problem == NULL)
        g_ptr_array_remove_index (plan->steps, i);
    }
}

SgPlan *
sg_gcode_read (GBytes *text,
               const char *file_name,
               const SgReadOptions *options,
               SgProgress *progress,
               GError **error)
{
  static const SgGcodeListener listener = { move_cb, tool_change_cb, remark_cb, block_cb };
  g_autoptr (GPtrArray) comments = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) descriptions = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GHashTable) warnings = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (SgPlan) plan = NULL;
  Reader self = { .options = options,
                  .progress = progress,
                  .comments = comments,
                  .descriptions = descriptions,
                  .warnings = warnings };
  SgGcodeDialect dialect;
  const char *data;

  g_return_val_if_fail (text != NULL && file_name != NULL && options != NULL, NULL);

  data = g_bytes_get_size (text) > 0 ? g_bytes_get_data (text, &self.length) : "";
  self.plan = plan = sg_plan_new (file_name, SG_PROGRAM_GCODE);
  dialect = sg_gcode_dialect_infer (data, self.length, options, plan);
  plan->machine = dialect.is_lathe ? SG_MACHINE_LATHE : SG_MACHINE_MILL;
  self.unit = dialect.is_inch ? SG_MM_PER_INCH : 1;

  if (!sg_gcode_interpret (data, self.length, file_name, &dialect, &listener, &self, error))
    return NULL;

  drop_idle_steps (plan);
  if (plan->steps->len == 0)
    {
      sg_set_error_at (error, SG_ERROR_UNSUPPORTED, file_name, 0,
                       _ ("This G-code program never moves the tool."));
      return NULL;
    }

  sg_plan_set_source (plan, text);
  return g_steal_pointer (&plan);
}
