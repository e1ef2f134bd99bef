/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/formats/sg-xml-fields.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "base/sg-number.h"
#include "base/sg-text.h"
#include "quality/sg-vocabulary.h"

#define MAX_CHILDREN    200
#define MAX_NUMBER_SIZE 4096

char *
sg_xml_dup_first_text (const xmlNode *node, const char *paths)
{
  g_auto (GStrv) each = g_strsplit (paths, " ", -1);

  for (guint i = 0; each[i] != NULL; i++)
    {
      g_autofree char *text = sg_xml_dup_text (sg_xml_find (node, each[i]));

      if (!sg_text_is_empty (text))
        return g_steal_pointer (&text);
    }

  return NULL;
}

static double
parse_number (SgReading *reading, const xmlNode *node, const char *text)
{
  g_autofree char *folded = NULL;
  g_autofree char *excerpt = NULL;
  double number;

  if (sg_text_is_empty (text))
    return NAN;
  if (sg_number_parse (text, &number) || sg_number_parse_typed (text, &number))
    return number;

  /* Besides NaN, Microsoft's C library prints -1.#IND and 1.#QNAN. */
  folded = sg_text_fold (text);
  if (sg_words_contain ("nan nanind 1ind 1qnan", folded))
    return NAN;

  excerpt = sg_reading_dup_excerpt (text);
  sg_reading_fail (reading, SG_ERROR_INVALID, sg_xml_get_line (node),
                   _ ("“%s” in %s is not a number"), excerpt, sg_xml_get_name (node));
  return NAN;
}

/* Many measurements may share the node, so what is not a short text is not even copied. */
static char *
dup_short_text (SgReading *reading, const xmlNode *node)
{
  guint n_children = 0;

  for (const xmlNode *child = node != NULL ? node->children : NULL; child != NULL;
       child = child->next)
    if (++n_children > MAX_CHILDREN || child->type == XML_ELEMENT_NODE
        || (child->content != NULL
            && strnlen ((const char *) child->content, MAX_NUMBER_SIZE) == MAX_NUMBER_SIZE))
      {
        sg_reading_fail (reading, SG_ERROR_INVALID, sg_xml_get_line (node),
                         _ ("%s does not hold a number"), sg_xml_get_name (node));
        return NULL;
      }

  return sg_xml_dup_text (node);
}

double
sg_xml_read_number (SgReading *reading, const xmlNode *node)
{
  g_autofree char *text = dup_short_text (reading, node);

  return parse_number (reading, node, text);
}

gboolean
sg_xml_read_triple (SgReading *reading, const xmlNode *node, double factor, double triple[3])
{
  xmlNode *child = sg_xml_first (node, NULL);
  g_autofree char *text = child == NULL ? dup_short_text (reading, node) : NULL;
  char *position = NULL;

  if (child == NULL && sg_text_is_empty (text))
    return FALSE;

  for (guint i = 0; i < 3; i++, child = sg_xml_next (child, NULL))
    {
      if (text != NULL)
        triple[i] =
            parse_number (reading, node, strtok_r (i == 0 ? text : NULL, " \t\r\n", &position));
      else
        triple[i] = sg_xml_read_number (reading, child);
      triple[i] *= factor;
    }

  return isfinite (triple[0] + triple[1]);
}

gboolean
sg_xml_read_time (SgReading *reading, const xmlNode *node, gint64 *time)
{
  g_autofree char *text = sg_xml_dup_text (node);
  gint64 parsed;

  if (sg_text_is_empty (text))
    return FALSE;

  if (!sg_time_parse_spelled (text, reading->options->date_order, NULL, &parsed, NULL))
    {
      sg_reading_warn (reading, _ ("The time on line %u cannot be read, and is not used."),
                       sg_xml_get_line (node));
      return FALSE;
    }

  *time = parsed;
  return TRUE;
}

gboolean
sg_xml_read_boolean (const xmlNode *node)
{
  g_autofree char *text = sg_xml_dup_text (node);

  return text != NULL && (g_ascii_strcasecmp (text, "true") == 0 || g_str_equal (text, "1"));
}

char *
sg_xml_dup_type (const xmlNode *node, const char *infix)
{
  const char *name = sg_xml_get_name (node);
  const char *found = strstr (name, infix);

  return found != NULL ? g_strndup (name, (gsize) (found - name)) : NULL;
}

SgFeatureSide
sg_xml_read_side (const xmlNode *definition)
{
  g_autofree char *side = sg_xml_dup_text (sg_xml_first (definition, "InternalExternal"));

  if (side == NULL)
    return SG_SIDE_UNKNOWN;
  if (g_ascii_strcasecmp (side, "INTERNAL") == 0)
    return SG_SIDE_INSIDE;

  return g_ascii_strcasecmp (side, "EXTERNAL") == 0 ? SG_SIDE_OUTSIDE : SG_SIDE_UNKNOWN;
}

SgFeatureShape
sg_xml_get_shape (const xmlNode *feature)
{
  static const char *const types[] = {
    [SG_SHAPE_POINT] = "Sphere SphericalSegment Torus",
    [SG_SHAPE_AXIS] = "Circle Cylinder Cone Arc CircularArc CylindricalSegment ConicalSegment "
                      "OppositeParallelLines ElongatedCircle Threaded SurfaceOfRevolution",
    [SG_SHAPE_SURFACE] = "Plane Point EdgePoint",
  };
  g_autofree char *type = sg_xml_dup_type (feature, "Feature");

  for (guint shape = 0; type != NULL && shape < G_N_ELEMENTS (types); shape++)
    if (sg_words_contain (types[shape], type))
      return (SgFeatureShape) shape;

  return SG_SHAPE_OTHER;
}

void
sg_xml_check_width (SgReading *reading, xmlNode *node)
{
  guint n_children = 0;

  for (const xmlNode *child = node->children; child != NULL; child = child->next)
    n_children += child->type != XML_TEXT_NODE;

  if (n_children > MAX_CHILDREN)
    sg_reading_fail (reading, SG_ERROR_LIMIT, sg_xml_get_line (node),
                     _ ("%s has more than the limit of %d children"), sg_xml_get_name (node),
                     MAX_CHILDREN);
}

xmlNode *
sg_xml_walk (const xmlNode *node, const xmlNode *root, gboolean descend)
{
  xmlNode *next = descend ? sg_xml_first (node, NULL) : NULL;

  for (; next == NULL && node != root; node = node->parent)
    next = sg_xml_next (node, NULL);

  return next;
}
