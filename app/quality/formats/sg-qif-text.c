/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/formats/sg-qif-text.h"

#include <math.h>
#include <string.h>

#include "base/sg-number.h"
#include "quality/formats/sg-qif-index.h"
#include "quality/sg-digest.h"

/* All that a validating reader has to accept in an xs:decimal. */
#define MOST_DIGITS 18

void
sg_qif_text_init (SgQifText *self)
{
  *self = (SgQifText){ .ids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };
  for (guint i = 0; i < SG_QIF_N_LISTS; i++)
    self->lists[i].text = g_string_new (NULL);
}

void
sg_qif_text_clear (SgQifText *self)
{
  for (guint i = 0; i < SG_QIF_N_LISTS; i++)
    g_string_free (self->lists[i].text, TRUE);
  g_hash_table_unref (self->ids);
}

GString *
sg_qif_text_add (SgQifText *self, SgQifListName list)
{
  if (self->lists[list].count++ > 0 && list != SG_QIF_ATTRIBUTES)
    g_string_append_c (self->lists[list].text, '\n');

  return self->lists[list].text;
}

void
sg_qif_text_flush (SgQifText *self, SgQifListName list, const char *element, GString *out)
{
  SgQifList *children = &self->lists[list];
  const char *line_end = list != SG_QIF_ATTRIBUTES ? "\n" : "";

  if (children->count == 0)
    return;

  g_string_append_printf (out, "<%s n=\"%u\">%s", element, children->count, line_end);
  g_string_append_len (out, children->text->str, (gssize) children->text->len);
  g_string_append_printf (out, "%s</%s>%s", line_end, element, line_end);
  g_string_truncate (children->text, 0);
  children->count = 0;
}

guint
sg_qif_text_recall (SgQifText *self, const GString *content)
{
  g_autofree char *digest = sg_digest_compute (content);
  guint id = GPOINTER_TO_UINT (g_hash_table_lookup (self->ids, digest));

  if (id == 0)
    g_hash_table_insert (self->ids, g_steal_pointer (&digest), GUINT_TO_POINTER (++self->last_id));

  return id;
}

void
sg_qif_text_add_attribute (SgQifText *self, const char *name, const char *value)
{
  GString *out;

  if (value == NULL)
    return;

  out = sg_qif_text_add (self, SG_QIF_ATTRIBUTES);
  g_string_append_printf (out, "<AttributeStr name=\"" SG_QIF_ATTRIBUTE_PREFIX "%s\" value=\"",
                          name);
  sg_xml_append_escaped (out, value);
  g_string_append (out, "\"/>");
}

void
sg_qif_text_add_number_attribute (SgQifText *self, const char *name, double value)
{
  char buffer[SG_NUMBER_SIZE];

  if (isfinite (value))
    sg_qif_text_add_attribute (self, name, sg_number_format (buffer, value));
}

void
sg_qif_append_text (GString *out, const char *element, const char *text)
{
  if (text == NULL)
    return;

  g_string_append_printf (out, "<%s>", element);
  sg_xml_append_escaped (out, text);
  g_string_append_printf (out, "</%s>", element);
}

void
sg_qif_append_number (GString *out, const char *element, const char *attributes, double number)
{
  char buffer[SG_NUMBER_SIZE];

  if (!(fabs (number) < pow (10, MOST_DIGITS)))
    return;

  /* The schema allows no exponent. */
  if (strchr (sg_number_format (buffer, number), 'e') != NULL)
    g_ascii_formatd (buffer, sizeof buffer,
                     fabs (number) < 1 ? "%." G_STRINGIFY (MOST_DIGITS) "f" : "%.0f", number);

  g_string_append_printf (out, "<%s%s>%s</%s>", element, attributes, buffer, element);
}
