/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "compensation/sg-gcode-rewriter.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "compensation/sg-gcode-rewriter-private.h"
#include "program/gcode/sg-gcode-text.h"

typedef struct
{
  gsize start; /* of its new text, among the texts; the chords of an arc are apart by LF */
  gsize length;
  gboolean has_run;
} Line;

static gboolean
keep_edit (SgRewriter *self,
           const SgBlockEdit *edit,
           const GString *added,
           Line *line,
           GError **error)
{
  const SgGcodeBlock *block = edit->block;

  if (block->computed & (SG_GCODE_AXIS_LETTERS | SG_CENTER_LETTERS))
    return sg_rewriter_refuse (
        error,
        _ ("This move is given by variables, which compensation would have to replace by numbers."));

  for (int letter = 'X'; letter <= 'Z' && !self->has_warned_of_points; letter++)
    if (sg_gcode_block_get (block, letter, 0) != 0
        && !(block->with_point & SG_GCODE_LETTER (letter)))
      {
        g_ptr_array_add (
            self->warnings,
            g_strdup_printf (
                _ ("Line %u has a position without a decimal point. It is read as whole "
                   "millimetres or inches; some controls would read thousandths."),
                self->event->line.number));
        self->has_warned_of_points = TRUE;
      }

  line->start = self->texts->len;
  sg_block_edit_apply (edit, self->texts);
  g_string_append (self->texts, added->str);
  line->length = self->texts->len - line->start;

  self->changes.n_changed++;
  self->changes.n_arcs_split += edit->dropped != 0;
  for (gsize i = 0; i < added->len; i++)
    self->changes.n_added += added->str[i] == '\n';

  return TRUE;
}

/* Whether the machine would go elsewhere with the block skipped. */
static gboolean
affects_path (const SgGcodeEvent *event)
{
  const SgGcodeBlock *block = event->block;

  return (event->action != SG_GCODE_ACTION_NONE && event->action != SG_GCODE_ACTION_HOME)
         || block->statement != SG_STATEMENT_NONE
         || memchr (block->text, '#', block->length) != NULL
         || (block->n_g_codes > 0 && event->action == SG_GCODE_ACTION_NONE)
         || sg_gcode_block_has_m (block, SG_GCODE (97))
         || sg_gcode_block_has_m (block, SG_GCODE (98))
         || sg_gcode_block_has_m (block, SG_GCODE (99));
}

static void
note_style (SgRewriter *self, const SgGcodeBlock *block)
{
  if (block->comment.end > block->comment.start)
    *(block->text[block->comment.start - 1] == ';' ? &self->has_semicolons : &self->has_brackets) =
        TRUE;

  for (guint i = 0; i < block->n_g_codes; i++)
    if (block->g_codes[i] <= SG_GCODE (3))
      self->is_in_chords = FALSE;
}

static gboolean
block_cb (const SgGcodeEvent *event, gpointer user_data, GError **error)
{
  SgRewriter *self = user_data;
  g_autoptr (GString) added = NULL;
  SgVector end = sg_rewrite_get_position (event->state);
  SgBlockEdit edit;
  gboolean has_run;
  Line *line;

  if (self->unsupported != NULL)
    return TRUE;
  if (event->has_corner)
    return sg_rewriter_refuse (
        error,
        _ ("Compensation cannot keep an automatic chamfer or corner radius. Program the corner as a move of its own."));
  if (event->block->is_optional && affects_path (event))
    return sg_rewriter_refuse (
        error,
        _ ("The operator may skip this block (/), and the correction of the next depends on it."));

  if (event->line.number >= self->lines->len)
    g_array_set_size (self->lines, event->line.number + 1);
  line = &g_array_index (self->lines, Line, event->line.number);
  has_run = line->has_run;
  line->has_run = TRUE;

  note_style (self, event->block);
  if (event->action == SG_GCODE_ACTION_NONE)
    return TRUE;

  self->event = event;
  self->written = sg_vector_add (sg_rewriter_map_point (self, sg_gcode_to_vector (event->start)),
                                 self->residual);
  edit = sg_rewriter_begin_edit (self);
  added = g_string_new (NULL);
  if (!sg_rewriter_rewrite_block (self, &edit, added, error))
    return FALSE;

  self->residual = sg_vector_subtract (self->written, sg_rewriter_map_point (self, end));
  for (int axis = 0; axis < SG_GCODE_N_AXES && event->action == SG_GCODE_ACTION_HOME; axis++)
    if (!(event->state->known_axes & (1u << axis)))
      sg_vector_set (&self->residual, axis, 0);

  if (event->action != SG_GCODE_ACTION_HOME)
    self->changes.largest_shift = MAX (self->changes.largest_shift,
                                       sg_vector_distance (sg_rewriter_map_point (self, end), end));
  sg_rewrite_check_expect (self->check, event);

  return has_run || sg_block_edit_is_empty (&edit) || keep_edit (self, &edit, added, line, error);
}

static void
remark_cb (SgGcodeRemark kind, guint line, const char *text, gpointer user_data)
{
  SgRewriter *self = user_data;

  if (kind == SG_GCODE_REMARK_UNSUPPORTED && self->unsupported == NULL)
    {
      self->unsupported = g_strdup (text);
      self->unsupported_line = line;
    }
}

static void
append_header (SgRewriter *self, GString *out, const char *line_end)
{
  gsize start = out->len;

  for (const char *const *note = self->options->notes; note != NULL && *note != NULL; note++)
    sg_gcode_append_comment (out, self->options->label, *note,
                             self->has_semicolons && !self->has_brackets, line_end);

  for (gsize i = start; i < out->len; i++)
    if (out->str[i] == *line_end)
      sg_rewrite_check_add_line (self->check, TRUE);
}

static void
append_edited_line (SgRewriter *self, const Line *line, GString *out, const char *line_end)
{
  const char *text = self->texts->str + line->start;

  for (gsize i = 0; i < line->length; i++)
    if (text[i] != '\n')
      g_string_append_c (out, text[i]);
    else
      {
        g_string_append (out, line_end);
        sg_rewrite_check_add_line (self->check, FALSE);
      }
}

/* A control takes the program's number from its first line, so the header comes after that and the
 * tape mark. */
static gboolean
precedes_header (const char *text, const SgGcodeLine *line)
{
  SgGcodeBlock block;

  return sg_gcode_block_parse (&block, text, line, NULL, NULL)
         && (block.is_tape_mark || block.statement == SG_STATEMENT_PROGRAM
             || strspn (block.text, " \t") >= block.length);
}

static gboolean
has_axis_words (const char *text, const SgGcodeLine *line)
{
  SgGcodeBlock block;

  return sg_gcode_block_parse (&block, text, line, NULL, NULL)
         && (block.letters & SG_GCODE_AXIS_LETTERS) != 0;
}

static GString *
assemble (SgRewriter *self, const char *text, gsize length)
{
  GString *out = g_string_sized_new (length + self->texts->len / 2);
  SgGcodeLine source = { 0 };
  gboolean has_header = FALSE;
  guint first_unreached = 0;
  const char *line_end = "\n";

  while (sg_gcode_line_next (&source, text, length))
    {
      Line line = source.number < self->lines->len
                      ? g_array_index (self->lines, Line, source.number)
                      : (Line){ 0 };

      if (source.next > source.end)
        line_end = source.next - source.end == 2 ? "\r\n" : text[source.end] == '\r' ? "\r" : "\n";

      if (!has_header && !precedes_header (text, &source))
        {
          append_header (self, out, line_end);
          has_header = TRUE;
        }

      if (line.length > 0)
        append_edited_line (self, &line, out, line_end);
      else
        g_string_append_len (out, text + source.start, (gssize) (source.end - source.start));
      g_string_append_len (out, text + source.end, (gssize) (source.next - source.end));
      sg_rewrite_check_add_line (self->check, TRUE);

      if (!line.has_run && first_unreached == 0 && has_axis_words (text, &source))
        first_unreached = source.number;
    }

  if (first_unreached > 0)
    g_ptr_array_add (
        self->warnings,
        g_strdup_printf (_ ("The program never reaches some of its moves, the first on line %u. "
                            "They are not compensated."),
                         first_unreached));

  return out;
}

static void
rewriter_clear (SgRewriter *self)
{
  sg_rewrite_check_free (self->check);
  g_array_unref (self->lines);
  g_string_free (self->texts, TRUE);
  g_hash_table_unref (self->arc_starts);
  g_free (self->unsupported);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SgRewriter, rewriter_clear)

char *
sg_gcode_rewrite (const char *text,
                  const char *file_name,
                  const SgGcodeDialect *dialect,
                  const SgRewriteOptions *options,
                  SgRewriteChanges *changes,
                  GPtrArray *warnings,
                  GError **error)
{
  static const SgGcodeListener listener = { .remark = remark_cb, .block = block_cb };
  g_auto (SgRewriter) self = {
    .dialect = dialect,
    .options = options,
    .check = sg_rewrite_check_new (&options->map, options->chord_tolerance + SG_COARSEST_STEP_MM),
    .warnings = warnings,
    .lines = g_array_new (FALSE, TRUE, sizeof (Line)),
    .texts = g_string_new (NULL),
    .arc_starts = g_hash_table_new_full (NULL, NULL, NULL, g_free),
    .hole_levels = { NAN, NAN },
  };
  g_autoptr (GString) out = NULL;
  gsize length = strlen (text);

  if (!sg_gcode_interpret (text, length, file_name, dialect, &listener, &self, error))
    return NULL;

  if (self.unsupported != NULL)
    {
      sg_set_error_at (error, SG_ERROR_UNSUPPORTED, file_name, self.unsupported_line, "%s",
                       self.unsupported);
      return NULL;
    }

  out = assemble (&self, text, length);
  if (!sg_rewrite_check_run (self.check, out->str, out->len, file_name, dialect, error))
    return NULL;

  *changes = self.changes;
  return g_string_free (g_steal_pointer (&out), FALSE);
}
