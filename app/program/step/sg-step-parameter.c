/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-step-parameter.h"

#define MAX_ANGLE       360
#define MAX_LIST_LENGTH 1000

gboolean
sg_step_is (const SgStepSource *source,
            const SgEntity *entity,
            const char *iso_type,
            const char *ap238_type,
            const char *description)
{
  const SgEntity *aspect = sg_entity_as (entity, "SHAPE_ASPECT");

  if (!sg_step_source_is_ap238 (source))
    return iso_type != NULL && sg_entity_is (entity, iso_type);

  return ap238_type != NULL && sg_entity_is (entity, ap238_type)
         && (description == NULL
             || sg_entity_has_text (aspect != NULL ? aspect : entity, 2, description)
             || sg_entity_has_text (sg_entity_as (entity, "CHARACTERIZED_OBJECT"), 2, description));
}

static const SgEntity *
find_named_item (const SgEntity *entity, const char *name)
{
  return name != NULL ? sg_ap238_find_item (entity, name, NULL).item : NULL;
}

/* Writers put bare numbers where the schema has toleranced ones, and the reverse. */
static double
read_iso_number (const SgAttribute *attribute)
{
  const SgEntity *holder = sg_attribute_get_entity (attribute);

  if (sg_entity_is (holder, "TOLERANCED_LENGTH_MEASURE"))
    return sg_entity_get_number (holder, 1);
  if (sg_entity_is (holder, "NUMERIC_PARAMETER"))
    return sg_entity_get_number (holder, 2);
  return sg_attribute_get_number (attribute);
}

SgStepMeasure
sg_step_get_measure (const SgStepSource *source,
                     const SgEntity *entity,
                     guint position,
                     const char *name)
{
  SgStepMeasure measure = { NAN, { NAN, NAN, NAN } };

  if (sg_step_source_is_ap238 (source))
    measure.number = sg_ap238_read_measure (find_named_item (entity, name), &measure.unit);
  else
    measure.number = read_iso_number (sg_entity_get_attribute (entity, position));
  return measure;
}

double
sg_step_get_number (const SgStepSource *source,
                    const SgEntity *entity,
                    guint position,
                    const char *name)
{
  return sg_step_get_measure (source, entity, position, name).number;
}

static double
to_mm (const SgStepSource *source, SgStepMeasure measure)
{
  double length =
      measure.number * (isnan (measure.unit.mm) ? source->length_unit : measure.unit.mm);

  return fabs (length) <= SG_STEP_MAX_SIZE_MM ? length : NAN;
}

double
sg_step_get_length (const SgStepSource *source,
                    const SgEntity *entity,
                    guint position,
                    const char *name)
{
  return to_mm (source, sg_step_get_measure (source, entity, position, name));
}

double
sg_step_get_angle (const SgStepSource *source,
                   const SgEntity *entity,
                   guint position,
                   const char *name)
{
  SgStepMeasure measure = sg_step_get_measure (source, entity, position, name);
  double angle =
      measure.number * (isnan (measure.unit.degrees) ? source->angle_unit : measure.unit.degrees);

  return fabs (angle) < MAX_ANGLE + 1 ? angle : NAN;
}

void
sg_step_get_lengths (const SgStepSource *source,
                     const SgEntity *entity,
                     guint position,
                     const char *name,
                     GArray *lengths)
{
  gboolean is_ap238 = sg_step_source_is_ap238 (source);
  const SgAttribute *list = is_ap238 ? sg_entity_get_attribute (find_named_item (entity, name), 2)
                                     : sg_entity_get_attribute (entity, position);
  guint n_items = MIN (sg_attribute_get_length (list), MAX_LIST_LENGTH);
  double length = sg_step_get_length (source, entity, position, name);

  if (n_items == 0 && length > 0)
    g_array_append_val (lengths, length);

  for (guint i = 0; i < n_items; i++)
    {
      const SgAttribute *item = sg_attribute_get_item (list, i);
      SgStepMeasure measure = { read_iso_number (item), { NAN, NAN, NAN } };

      if (is_ap238)
        measure.number = sg_ap238_read_measure (sg_attribute_get_entity (item), &measure.unit);

      length = to_mm (source, measure);
      if (length > 0)
        g_array_append_val (lengths, length);
    }
}

gboolean
sg_step_says (const SgStepSource *source,
              const SgEntity *entity,
              guint position,
              const char *name,
              const char *word)
{
  const char *text = sg_step_source_is_ap238 (source)
                         ? sg_entity_get_text (find_named_item (entity, name), 2)
                         : sg_entity_get_text (entity, position);

  for (;; text++, word++)
    {
      while (*text != '\0' && !g_ascii_isalnum (*text))
        text++;
      while (*word != '\0' && !g_ascii_isalnum (*word))
        word++;
      if (*text == '\0' || g_ascii_tolower (*text) != g_ascii_tolower (*word))
        return *text == *word;
    }
}

const SgEntity *
sg_step_get_part (const SgStepSource *source,
                  const SgEntity *entity,
                  guint position,
                  const char *name)
{
  if (!sg_step_source_is_ap238 (source))
    return sg_entity_follow (entity, position);

  return name != NULL ? sg_ap238_find_part (entity, name) : NULL;
}

SgStepGeometry
sg_step_get_geometry (const SgStepSource *source,
                      const SgEntity *entity,
                      guint position,
                      const char *name,
                      const char *type)
{
  SgStepGeometry geometry = { NULL, NULL, source->length_unit, source->angle_unit };

  if (!sg_step_source_is_ap238 (source))
    geometry.entity = sg_entity_follow (entity, position);
  else if (name != NULL || type != NULL)
    {
      SgAp238Item found = sg_ap238_find_item (entity, name, type);
      SgStepUnit unit = sg_ap238_read_context (sg_entity_follow (found.representation, 3));

      geometry.entity = found.item;
      geometry.link = found.link;
      geometry.length_unit = isnan (unit.mm) ? source->length_unit : unit.mm;
      geometry.angle_unit = isnan (unit.degrees) ? source->angle_unit : unit.degrees;
    }

  return geometry;
}

SgVector
sg_step_read_point (const SgEntity *point, double length_unit)
{
  const SgAttribute *coordinates = sg_entity_get_attribute (point, 2);
  guint n_coordinates = sg_attribute_get_length (coordinates);
  SgVector vector = SG_VECTOR_ZERO;

  for (guint axis = 0; axis < (n_coordinates == 2 ? 2 : 3); axis++)
    {
      double value =
          sg_attribute_get_number (sg_attribute_get_item (coordinates, axis)) * length_unit;

      if (!(fabs (value) <= SG_STEP_MAX_SIZE_MM))
        return SG_VECTOR_UNKNOWN;
      sg_vector_set (&vector, (int) axis, value);
    }

  return vector;
}

SgVector
sg_step_get_direction (const SgStepSource *source,
                       const SgEntity *entity,
                       guint position,
                       const char *name)
{
  SgVector direction = sg_step_read_point (
      sg_step_get_geometry (source, entity, position, name, "DIRECTION").entity, 1);

  return sg_vector_is_finite (direction) ? sg_vector_normalize (direction) : SG_VECTOR_ZERO;
}

SgFrame
sg_step_read_placement (const SgEntity *placement, double length_unit)
{
  gboolean is_flat = sg_entity_is (placement, "AXIS2_PLACEMENT_2D");
  const SgEntity *location = sg_entity_follow (placement, 2);

  return sg_frame_from_axes (
      location != NULL ? sg_step_read_point (location, length_unit) : SG_VECTOR_ZERO,
      is_flat ? SG_VECTOR_Z : sg_step_read_point (sg_entity_follow (placement, 3), 1),
      sg_step_read_point (sg_entity_follow (placement, is_flat ? 3 : 4), 1));
}

SgFrame
sg_step_get_placement (const SgStepSource *source, const SgEntity *entity, guint position)
{
  SgStepGeometry placement =
      sg_step_get_geometry (source, entity, position, NULL, "AXIS2_PLACEMENT_3D");

  return sg_step_read_placement (placement.entity, placement.length_unit);
}

gboolean
sg_step_get_plane (const SgStepSource *source,
                   const SgEntity *entity,
                   guint position,
                   const char *name,
                   SgFrame *plane)
{
  SgStepGeometry surface = sg_step_get_geometry (source, entity, position, name, NULL);
  const SgEntity *placement = sg_entity_follow (surface.entity, 2);

  *plane = sg_step_read_placement (placement, surface.length_unit);
  return placement != NULL && sg_vector_is_finite (plane->origin);
}
