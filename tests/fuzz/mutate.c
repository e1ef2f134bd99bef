/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Changing single bytes mostly breaks the syntax of a text, and tests only the first stage of its
 * reader. Half of the mutations therefore change a whole number or line, and keep it readable. */

#include "sg-fuzz.h"

size_t LLVMFuzzerMutate (uint8_t *data, size_t size, size_t max_size);
size_t LLVMFuzzerCustomMutator (uint8_t *data, size_t size, size_t max_size, unsigned int seed);

typedef struct
{
  gsize start;
  gsize length;
} Span;

static const char *const awkward_numbers[] = {
  "0",      "-0.0",       "1",          "-1",          "0.0001",     "0.000000001",
  "90",     "180",        "360",        "-1000.5",     "65536",      "999999",
  "1.E308", "-1.E308",    "1.E-320",    "1.E999",      "NaN",        "999999999",
  "",       "2147483647", "4294967295", "-2147483649", "9999999999", "9223372036854775807",
};

static gboolean
is_in_number (char character)
{
  return g_ascii_isdigit (character) || character == '.';
}

static gboolean
is_in_line (char character)
{
  return character != '\n';
}

/* The run of such characters at or after a random place. It is empty if there is none. */
static Span
pick_span (const GString *text, gboolean (*belongs) (char), GRand *random)
{
  gsize start = g_rand_int (random) % text->len;
  gsize end;

  while (start < text->len && !belongs (text->str[start]))
    start++;
  for (end = start; end < text->len && belongs (text->str[end]);)
    end++;
  while (start > 0 && belongs (text->str[start - 1]))
    start--;

  return (Span){ start, end - start };
}

static void
replace (GString *text, Span span, const char *replacement)
{
  g_string_erase (text, (gssize) span.start, (gssize) span.length);
  g_string_insert (text, (gssize) span.start, replacement);
}

static void
mutate_text (GString *text, GRand *random)
{
  gboolean is_line = g_rand_int_range (random, 0, 4) == 0;
  Span target = pick_span (text, is_line ? is_in_line : is_in_number, random);
  Span source = pick_span (text, is_line ? is_in_line : is_in_number, random);
  g_autofree char *copy = g_strndup (text->str + source.start, source.length);

  if (g_rand_boolean (random))
    replace (text, target, copy);
  else if (is_line)
    replace (text, target, "");
  else
    replace (text, target, awkward_numbers[g_rand_int (random) % G_N_ELEMENTS (awkward_numbers)]);
}

size_t
LLVMFuzzerCustomMutator (uint8_t *data, size_t size, size_t max_size, unsigned int seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  g_autoptr (GString) text = NULL;

  if (size == 0 || g_rand_boolean (random))
    return LLVMFuzzerMutate (data, size, max_size);

  text = g_string_new_len ((const char *) data, (gssize) size);
  mutate_text (text, random);
  size = MIN (text->len, max_size);
  memcpy (data, text->str, size);
  return size;
}
