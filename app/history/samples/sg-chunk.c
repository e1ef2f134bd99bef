/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A chunk packs samples of one data item, and gives every value back letter for letter.
 *
 * A value is split into its decimal numbers and the pattern around them, so "X1.25 Y-3" is
 * the pattern "X<2 decimals> Y<0 decimals>" with 125 and -3. Patterns repeat and are spelt out
 * once; numbers change little and are stored as differences. That serves plain numbers, vectors,
 * time series, states and program blocks alike.
 *
 *   chunk:   version, count, first sequence, first time, unit of time, samples
 *   sample:  2 × step in sequence + whether the pattern changes, change in the step in time,
 *            [index of the pattern, [length, pattern if it is new]], differences of the numbers */

#include "history/samples/sg-chunk.h"

#include "history/samples/sg-varint.h"

#include <string.h>

#define VERSION 1

/* A chunk is closed once its values reach this size, which also bounds what one can unpack to. */
#define FULL_TEXT_BYTES ((gsize) 256 * 1024)

/* In a pattern, ESCAPE is followed by FIRST_DECIMALS + the decimals of a number, or by itself. */
#define ESCAPE         '\x01'
#define FIRST_DECIMALS 'a'

#define MAX_DIGITS 18

/* Controls pad with zeros. Whole groups of them go into the pattern, where they cost nothing. */
#define PADDING "0000"

/* The first numbers of a value follow those of the value before; the rest, as in a time series,
 * each follow their neighbour. */
#define N_SLOTS 8

typedef struct
{
  gint64 digits; /* the number without its point */
  guint decimals;
} Decimal;

typedef struct
{
  Decimal slots[N_SLOTS];
  GString *pattern;
  GString *numbers;
  GString *last_pattern;
  GHashTable *patterns; /* pattern → index; made only when there is a second */
} Packer;

static const gint64 powers_of_ten[MAX_DIGITS + 1] = {
  1,
  10,
  100,
  1000,
  10000,
  100000,
  1000000,
  10000000,
  100000000,
  1000000000,
  10000000000,
  100000000000,
  1000000000000,
  10000000000000,
  100000000000000,
  1000000000000000,
  10000000000000000,
  100000000000000000,
  1000000000000000000,
};

static inline guint64
predict (const Decimal *last, guint decimals)
{
  if (decimals >= last->decimals)
    return (guint64) last->digits * (guint64) powers_of_ten[decimals - last->decimals];

  return (guint64) (last->digits / powers_of_ten[last->decimals - decimals]);
}

static inline gsize
count_digits (const char *text)
{
  gsize n = 0;

  while (text[n] >= '0' && text[n] <= '9')
    n++;

  return n;
}

/* The length of the number at @text, or 0 unless append_decimal () would spell it the same. */
static gsize
scan_decimal (const char *text, Decimal *number)
{
  gboolean negative = *text == '-';
  const char *whole = negative ? text + 1 : text;
  gsize n_whole = count_digits (whole);

  if (n_whole == 0 || n_whole > MAX_DIGITS || (n_whole > 1 && *whole == '0'))
    return 0;

  const char *fraction = whole + n_whole + 1;
  gsize decimals = whole[n_whole] == '.' ? count_digits (fraction) : 0;

  while (decimals > strlen (PADDING)
         && memcmp (fraction + decimals - strlen (PADDING), PADDING, strlen (PADDING)) == 0)
    decimals -= strlen (PADDING);
  decimals = MIN (decimals, MAX_DIGITS - n_whole);

  gint64 digits = 0;
  for (gsize i = 0; i < n_whole; i++)
    digits = digits * 10 + (whole[i] - '0');
  for (gsize i = 0; i < decimals; i++)
    digits = digits * 10 + (fraction[i] - '0');

  if (negative && digits == 0)
    return 0;

  *number = (Decimal){ negative ? -digits : digits, (guint) decimals };
  return (gsize) ((decimals > 0 ? fraction + decimals : whole + n_whole) - text);
}

static void
append_decimal (GString *text, const Decimal *number)
{
  char buffer[sizeof "-0.9223372036854775808"];
  char *end = buffer + sizeof buffer;
  char *start = end;
  guint64 rest = number->digits < 0 ? 0 - (guint64) number->digits : (guint64) number->digits;

  for (guint place = 0; rest > 0 || place <= number->decimals; place++, rest /= 10)
    {
      if (place == number->decimals && place > 0)
        *--start = '.';
      *--start = (char) ('0' + rest % 10);
    }
  if (number->digits < 0)
    *--start = '-';

  g_string_append_len (text, start, end - start);
}

static void
split_value (Packer *packer, const char *text)
{
  g_string_truncate (packer->pattern, 0);
  g_string_truncate (packer->numbers, 0);

  for (guint slot = 0; *text != '\0';)
    {
      Decimal number;
      gsize length = scan_decimal (text, &number);

      if (length > 0)
        {
          g_string_append_c (packer->pattern, ESCAPE);
          g_string_append_c (packer->pattern, (char) (FIRST_DECIMALS + number.decimals));
          sg_varint_append_difference (packer->numbers,
                                       (guint64) number.digits
                                           - predict (&packer->slots[slot], number.decimals));
          packer->slots[slot] = number;
          slot = MIN (slot + 1, N_SLOTS - 1);
          text += length;
        }
      else if (*text == ESCAPE)
        {
          g_string_append_c (packer->pattern, ESCAPE);
          g_string_append_c (packer->pattern, *text++);
        }

      /* Digits that are left over stay together, so that they are scanned only once. */
      gsize literal = count_digits (text);
      if (length == 0 && literal == 0 && *text != '\0' && *text != ESCAPE)
        literal = 1;
      for (gsize i = 0; i < literal; i++)
        g_string_append_c (packer->pattern, *text++);
    }
}

static void
append_pattern (Packer *packer, gboolean is_first, GString *bytes)
{
  gpointer known = NULL;
  guint index = 0;

  if (!is_first && packer->patterns == NULL)
    {
      packer->patterns = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
      g_hash_table_insert (packer->patterns, g_strdup (packer->last_pattern->str),
                           GUINT_TO_POINTER (0));
    }
  g_string_assign (packer->last_pattern, packer->pattern->str);

  if (!is_first)
    {
      if (g_hash_table_lookup_extended (packer->patterns, packer->pattern->str, NULL, &known))
        {
          sg_varint_append (bytes, GPOINTER_TO_UINT (known));
          return;
        }
      index = g_hash_table_size (packer->patterns);
      g_hash_table_insert (packer->patterns, g_strdup (packer->pattern->str),
                           GUINT_TO_POINTER (index));
    }

  sg_varint_append (bytes, index);
  sg_varint_append (bytes, packer->pattern->len);
  g_string_append_len (bytes, packer->pattern->str, (gssize) packer->pattern->len);
}

static SgChunkExtent
measure (const SgRecordedSample *samples, guint n_samples)
{
  SgChunkExtent extent = { 1, samples[0].time, samples[0].time };
  gsize text_size = strlen (samples[0].value);

  for (; extent.n_samples < MIN (n_samples, SG_CHUNK_MAX_SAMPLES) && text_size < FULL_TEXT_BYTES;
       extent.n_samples++)
    {
      const SgRecordedSample *sample = &samples[extent.n_samples];

      if (sample->sequence - sample[-1].sequence > G_MAXINT64)
        break;

      text_size += strlen (sample->value);
      extent.first_time = MIN (extent.first_time, sample->time);
      extent.last_time = MAX (extent.last_time, sample->time);
    }

  return extent;
}

static inline gint64
get_time_step (const SgRecordedSample *sample)
{
  return (gint64) ((guint64) sample->time - (guint64) sample[-1].time);
}

/* The tick of the source's clock: the greatest common divisor of the steps and a second. */
static gint64
find_time_unit (const SgRecordedSample *samples, guint n_samples)
{
  gint64 unit = G_USEC_PER_SEC;

  for (guint i = 1; i < n_samples && unit > 1; i++)
    for (gint64 rest = get_time_step (&samples[i]) % unit; rest != 0;)
      {
        gint64 divisor = ABS (rest);

        rest = unit % divisor;
        unit = divisor;
      }

  return unit;
}

SgChunkExtent
sg_chunk_pack (const SgRecordedSample *samples, guint n_samples, GString *bytes)
{
  g_assert (n_samples > 0);

  SgChunkExtent extent = measure (samples, n_samples);
  gint64 unit = find_time_unit (samples, extent.n_samples);
  g_autoptr (GString) pattern = g_string_new (NULL);
  g_autoptr (GString) numbers = g_string_new (NULL);
  g_autoptr (GString) last_pattern = g_string_new (NULL);
  Packer packer = { .pattern = pattern, .numbers = numbers, .last_pattern = last_pattern };
  guint64 last_step = 0;

  sg_varint_append (bytes, VERSION);
  sg_varint_append (bytes, extent.n_samples);
  sg_varint_append (bytes, samples[0].sequence);
  sg_varint_append_difference (bytes, (guint64) samples[0].time);
  sg_varint_append (bytes, (guint64) unit);

  for (guint i = 0; i < extent.n_samples; i++)
    {
      guint64 sequence_step = i > 0 ? samples[i].sequence - samples[i - 1].sequence : 0;
      guint64 step = i > 0 ? (guint64) (get_time_step (&samples[i]) / unit) : 0;

      split_value (&packer, samples[i].value);

      gboolean changes = i == 0 || strcmp (pattern->str, last_pattern->str) != 0;

      sg_varint_append (bytes, sequence_step << 1 | (changes ? 1 : 0));
      sg_varint_append_difference (bytes, step - last_step);
      if (changes)
        append_pattern (&packer, i == 0, bytes);
      for (gsize j = 0; j < numbers->len; j++)
        g_string_append_c (bytes, numbers->str[j]);
      last_step = step;
    }

  g_clear_pointer (&packer.patterns, g_hash_table_unref);
  return extent;
}

static SgByteReader
read_pattern (SgByteReader *reader, GArray *patterns)
{
  guint64 index = sg_varint_read (reader);

  if (index < patterns->len)
    return g_array_index (patterns, SgByteReader, index);

  guint64 length = sg_varint_read (reader);
  SgByteReader pattern = { .next = sg_byte_reader_take (reader, length), .left = length };

  if (reader->failed || index > patterns->len || memchr (pattern.next, '\0', length) != NULL)
    return (SgByteReader){ .failed = TRUE };

  g_array_append_val (patterns, pattern);
  return pattern;
}

static gboolean
read_value (SgByteReader *reader, const SgByteReader *pattern, Decimal *slots, GString *text)
{
  guint slot = 0;

  g_string_truncate (text, 0);
  for (gsize i = 0; i < pattern->left; i++)
    {
      gboolean escaped = pattern->next[i] == ESCAPE;

      if (escaped && ++i == pattern->left)
        return FALSE;
      if (!escaped || pattern->next[i] == ESCAPE)
        {
          g_string_append_c (text, (char) pattern->next[i]);
          continue;
        }

      guint decimals = (guint) pattern->next[i] - FIRST_DECIMALS;
      if (decimals > MAX_DIGITS)
        return FALSE;

      slots[slot] = (Decimal){
        (gint64) (predict (&slots[slot], decimals) + sg_varint_read_difference (reader)), decimals
      };
      append_decimal (text, &slots[slot]);
      slot = MIN (slot + 1, N_SLOTS - 1);
    }

  return !reader->failed && !pattern->failed;
}

gboolean
sg_chunk_unpack (const guint8 *bytes, gsize size, SgSampleList *samples)
{
  SgByteReader reader = { .next = bytes, .left = size };
  guint64 version = sg_varint_read (&reader);
  guint64 n_samples = sg_varint_read (&reader);
  guint64 sequence = sg_varint_read (&reader);
  guint64 time = sg_varint_read_difference (&reader);
  guint64 unit = sg_varint_read (&reader);

  if (version != VERSION || n_samples == 0 || n_samples > SG_CHUNK_MAX_SAMPLES)
    return FALSE;

  g_autoptr (GArray) patterns = g_array_new (FALSE, FALSE, sizeof (SgByteReader));
  g_autoptr (GString) text = g_string_new (NULL);
  SgByteReader pattern = { .failed = TRUE };
  Decimal slots[N_SLOTS] = { 0 };
  guint64 step = 0;
  gsize text_size = 0;

  for (guint i = 0; i < n_samples; i++)
    {
      guint64 head = sg_varint_read (&reader);

      sequence += head >> 1;
      step += sg_varint_read_difference (&reader);
      time += step * unit;
      if ((head & 1) != 0)
        pattern = read_pattern (&reader, patterns);
      if (text_size >= FULL_TEXT_BYTES || !read_value (&reader, &pattern, slots, text))
        return FALSE;

      text_size += text->len;
      sg_sample_list_add (samples, sequence, (gint64) time, text->str, (gssize) text->len);
    }

  return reader.left == 0;
}
