/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "compensation/sg-block-edit.h"

#include "program/gcode/sg-gcode-text.h"

/* The words that can be edited, in the order in which they are usually written. */
static const char word_order[] = "XUYZWIJKRP";

/* Puts a word in the place of a stretch of the line, which is empty for a new word. */
typedef struct
{
  SgGcodeSpan span;
  guint rank;
  char letter; /* 0 to leave nothing */
  gboolean follows_word;
} Change;

void
sg_block_edit_set (SgBlockEdit *self, int letter, double value)
{
  self->letters |= SG_GCODE_LETTER (letter);
  self->values[letter - 'A'] = value;
}

gboolean
sg_block_edit_is_empty (const SgBlockEdit *self)
{
  return self->letters == 0 && self->dropped == 0 && !self->sets_motion;
}

/* Where the first of the editable words starts. */
static guint
find_first_word (const SgGcodeBlock *block)
{
  guint first = block->length;

  for (const char *letter = word_order; *letter != '\0'; letter++)
    if (sg_gcode_block_has (block, *letter))
      first = MIN (first, block->words[*letter - 'A'].start);

  return first;
}

static gboolean
has_blanks (const SgGcodeBlock *block)
{
  guint first = find_first_word (block), n_words = block->n_g_codes;

  for (int letter = 'A'; letter <= 'Z'; letter++)
    if (sg_gcode_block_has (block, letter))
      {
        guint start = block->words[letter - 'A'].start;

        n_words++;
        if (start > 0 && start >= first && block->text[start - 1] == ' ')
          return TRUE;
      }

  return n_words < 2;
}

static void
append_word (const SgBlockEdit *self, char letter, GString *out)
{
  guint first = find_first_word (self->block);
  char written = first < self->block->length && g_ascii_islower (self->block->text[first])
                     ? g_ascii_tolower (letter)
                     : letter;

  if (letter == 'G')
    g_string_append_printf (out, "%c%d", written, self->motion);
  else
    sg_gcode_append_word (out, written, self->values[letter - 'A'], self->decimals);
}

/* A new word follows the nearest one that usually comes before it, or else leads them all. */
static Change
place_word (const SgGcodeBlock *block, guint index)
{
  char letter = word_order[index];
  guint first = find_first_word (block);

  if (sg_gcode_block_has (block, letter))
    return (Change){ block->words[letter - 'A'], index + 1, letter, FALSE };

  for (guint before = index; before-- > 0;)
    if (sg_gcode_block_has (block, word_order[before]))
      {
        guint end = block->words[word_order[before] - 'A'].end;

        return (Change){ { end, end }, index + 1, letter, TRUE };
      }

  return (Change){ { first, first }, index + 1, letter, FALSE };
}

static Change
place_motion (const SgGcodeBlock *block)
{
  guint first = find_first_word (block);

  for (guint i = 0; i < block->n_g_codes; i++)
    if (block->g_codes[i] <= SG_GCODE (3))
      return (Change){ block->g_words[i], 0, 'G', FALSE };

  return (Change){ { first, first }, 0, 'G', FALSE };
}

static Change
drop_word (const SgGcodeBlock *block, guint index)
{
  SgGcodeSpan span = block->words[word_order[index] - 'A'];

  span.start -= span.start > 0 && block->text[span.start - 1] == ' ';
  return (Change){ span, index + 1, 0, FALSE };
}

/* By where they end, as a dropped word takes the blank before it and may so start before a word put
 * in its place. */
static int
compare_changes (const void *first, const void *second)
{
  const Change *a = first, *b = second;

  if (a->span.end != b->span.end)
    return a->span.end < b->span.end ? -1 : 1;
  if (a->span.start != b->span.start)
    return a->span.start < b->span.start ? -1 : 1;

  return (int) a->rank - (int) b->rank;
}

static guint
list_changes (const SgBlockEdit *self, Change *changes)
{
  guint n_changes = 0;

  if (self->sets_motion)
    changes[n_changes++] = place_motion (self->block);

  for (guint i = 0; word_order[i] != '\0'; i++)
    if (self->letters & SG_GCODE_LETTER (word_order[i]))
      changes[n_changes++] = place_word (self->block, i);
    else if (self->dropped & self->block->letters & SG_GCODE_LETTER (word_order[i]))
      changes[n_changes++] = drop_word (self->block, i);

  qsort (changes, n_changes, sizeof *changes, compare_changes);
  return n_changes;
}

void
sg_block_edit_apply (const SgBlockEdit *self, GString *out)
{
  const SgGcodeBlock *block = self->block;
  Change changes[sizeof word_order];
  guint n_changes = list_changes (self, changes), copied = 0;
  const char *blank = has_blanks (block) ? " " : "";
  gboolean owes_blank = FALSE;

  for (const Change *change = changes; change < changes + n_changes; change++)
    {
      gboolean is_new = change->span.start == change->span.end;

      if (change->span.start > copied)
        g_string_append_len (out, block->text + copied, change->span.start - copied);
      copied = change->span.end;
      if (change->letter == 0)
        {
          owes_blank = FALSE;
          continue;
        }

      if (change->follows_word || owes_blank)
        g_string_append (out, blank);
      append_word (self, change->letter, out);

      /* What comes next starts right here, unless it is dropped. */
      owes_blank = is_new && !change->follows_word;
      if (owes_blank && (change + 1 == changes + n_changes || change[1].span.start > copied))
        {
          g_string_append (out, blank);
          owes_blank = FALSE;
        }
    }

  g_string_append_len (out, block->text + copied, block->length - copied);
}

void
sg_block_edit_append_words (const SgBlockEdit *self, GString *out)
{
  const char *blank = "";

  for (const char *letter = word_order; *letter != '\0'; letter++)
    if (self->letters & SG_GCODE_LETTER (*letter))
      {
        g_string_append (out, blank);
        append_word (self, *letter, out);
        blank = has_blanks (self->block) ? " " : "";
      }
}
