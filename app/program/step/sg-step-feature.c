/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-step-feature.h"

#include <glib/gi18n.h>

#include "base/sg-units.h"

#define MAX_NESTING      8
#define MAX_PATTERN_SIZE 10000
/* A feature takes about as much memory as this many points. */
#define POINTS_PER_FEATURE 16
#define ID_MIXER           G_GUINT64_CONSTANT (0x9e3779b97f4a7c15)

typedef struct
{
  SgStepSource *source;
  const SgEntity *operation;
  GError **error;
} Reading;

static gboolean read_any (Reading *self, const SgEntity *entity, guint depth, GPtrArray *features);

SgFeature *
sg_step_feature_new (const SgStepSource *source, const SgEntity *entity, SgFeatureKind kind)
{
  const SgEntity *aspect = sg_entity_as (entity, "SHAPE_ASPECT");
  SgFeature *feature =
      sg_feature_new (kind, sg_entity_get_text (aspect != NULL ? aspect : entity, 1), entity->id);

  feature->frame = sg_step_get_placement (source, entity, 4);
  return feature;
}

static void
add_place (GArray *places, SgVector origin, double turn)
{
  SgFrame frame = sg_frame_from_axes (origin, SG_VECTOR_Z, sg_vector (cos (turn), sin (turn), 0));

  g_array_append_val (places, frame);
}

/* The entry of a list of omissions or offsets whose last attributes are the given indices. */
static const SgEntity *
find_exception (const SgEntity *pattern, guint position, guint row, guint column)
{
  for (guint i = 0; i < sg_entity_count_items (pattern, position); i++)
    {
      const SgEntity *entry = sg_entity_follow_item (pattern, position, i);
      guint last = sg_entity_get_n_attributes (entry);

      if (sg_entity_get_number (entry, last) == column
          && (row == 0 || sg_entity_get_number (entry, last - 1) == row))
        return entry;
    }

  return NULL;
}

static gboolean
place_in_circle (const SgStepSource *source, const SgEntity *pattern, GArray *places)
{
  double spacing = sg_radians (sg_step_get_angle (source, pattern, 6, "angular spacing"));
  double count = sg_step_get_number (source, pattern, 7, "number of features");
  double radius = sg_step_or_zero (sg_step_get_length (source, pattern, 10, "diameter")) / 2;
  double rotation = sg_radians (sg_step_get_angle (source, pattern, 11, "base feature rotation"));

  if (!(count >= 1 && count <= MAX_PATTERN_SIZE) || isnan (spacing))
    return FALSE;

  for (guint i = 0; i < (guint) count; i++)
    {
      const SgEntity *offset = find_exception (pattern, 8, 0, i + 1);
      double angle =
          i * spacing
          + (offset != NULL ? sg_radians (sg_step_get_angle (source, offset, 1, NULL)) : 0);

      if (find_exception (pattern, 9, 0, i + 1) == NULL)
        add_place (places, sg_vector (radius * cos (angle), radius * sin (angle), 0),
                   angle + (isnan (rotation) ? 0 : rotation));
    }

  return TRUE;
}

static gboolean
place_in_rows (const SgStepSource *source, const SgEntity *pattern, GArray *places)
{
  double spacing = sg_step_get_length (source, pattern, 6, "column spacing");
  SgVector along = sg_step_get_direction (source, pattern, 7, "column layout direction");
  double n_rows = fmax (sg_step_get_number (source, pattern, 8, "number of rows"), 1);
  double n_columns = sg_step_get_number (source, pattern, 9, "number of columns");
  double row_spacing = sg_step_get_length (source, pattern, 10, "row spacing");
  SgVector across = sg_step_get_direction (source, pattern, 11, "row layout direction");

  if (!(n_columns >= 1 && n_rows * n_columns <= MAX_PATTERN_SIZE) || isnan (spacing)
      || sg_vector_length (along) == 0)
    return FALSE;
  if (sg_vector_length (across) == 0)
    across = sg_vector_cross (SG_VECTOR_Z, along);

  for (guint row = 0; row < (guint) n_rows; row++)
    for (guint column = 0; column < (guint) n_columns; column++)
      {
        const SgEntity *offset = find_exception (pattern, 12, row + 1, column + 1);
        SgVector origin = sg_vector_advance (sg_vector_scale (along, column * spacing), across,
                                             row * (isnan (row_spacing) ? spacing : row_spacing));

        if (offset != NULL)
          origin = sg_vector_advance (origin, sg_step_get_direction (source, offset, 1, NULL),
                                      sg_step_get_length (source, offset, 2, NULL));
        if (find_exception (pattern, 13, row + 1, column + 1) == NULL)
          add_place (places, origin, 0);
      }

  return TRUE;
}

static gboolean
place_freely (const SgStepSource *source, const SgEntity *pattern, GArray *places)
{
  for (guint i = 0; i < MIN (sg_entity_count_items (pattern, 6), MAX_PATTERN_SIZE + 1); i++)
    {
      SgFrame frame =
          sg_step_read_placement (sg_entity_follow_item (pattern, 6, i), source->length_unit);

      g_array_append_val (places, frame);
    }

  return places->len > 0 && places->len <= MAX_PATTERN_SIZE;
}

/* In AP238 these are components, whose changes to the pattern are not read. */
static gboolean
is_modified_pattern (const SgEntity *pattern)
{
  return sg_entity_find_user (pattern, "PATTERN_OMIT_MEMBERSHIP", 4) != NULL
         || sg_entity_find_user (pattern, "PATTERN_OFFSET_MEMBERSHIP", 4) != NULL
         || sg_entity_find_user (pattern, "PATTERN_OMIT_MEMBERSHIP", 3) != NULL
         || sg_entity_find_user (pattern, "PATTERN_OFFSET_MEMBERSHIP", 3) != NULL
         || sg_ap238_find_part (pattern, "modified pattern") != NULL;
}

static const SgEntity *
find_pattern_basis (const SgStepSource *source, const SgEntity *pattern)
{
  const SgEntity *usage;

  if (!sg_step_source_is_ap238 (source))
    return sg_entity_follow (pattern, 5);

  usage = sg_entity_find_user (pattern, "FEATURE_COMPONENT_RELATIONSHIP", 3);
  if (sg_entity_has_text (usage, 1, "pattern basis"))
    return sg_entity_follow (usage, 4);

  usage = sg_entity_find_user (pattern, "FEATURE_COMPONENT_RELATIONSHIP", 4);
  return sg_entity_has_text (usage, 1, "pattern basis") ? sg_entity_follow (usage, 3) : NULL;
}

static gboolean
read_pattern (Reading *self, const SgEntity *pattern, guint depth, GPtrArray *features)
{
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (SgFrame));
  g_autoptr (GPtrArray) basis = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_feature_free);
  SgFrame frame = sg_step_get_placement (self->source, pattern, 4);
  gsize n_exceptions = 0;
  gboolean is_valid;

  for (guint position = 8; position <= 13; position++)
    n_exceptions += sg_entity_count_items (pattern, position);

  if (n_exceptions > MAX_PATTERN_SIZE || is_modified_pattern (pattern))
    is_valid = FALSE;
  else if (sg_entity_is (pattern, "CIRCULAR_PATTERN"))
    is_valid = place_in_circle (self->source, pattern, places);
  else if (sg_entity_is (pattern, "RECTANGULAR_PATTERN"))
    is_valid = place_in_rows (self->source, pattern, places);
  else
    is_valid = place_freely (self->source, pattern, places);

  if (!is_valid)
    return sg_step_refuse (
        self->error,
        _ ("The pattern on line %u is incomplete, too large or of a kind that is not supported"),
        pattern->line);
  if (!read_any (self, find_pattern_basis (self->source, pattern), depth + 1, basis)
      || !sg_step_source_spend (self->source,
                                (gsize) places->len * basis->len * POINTS_PER_FEATURE
                                    + n_exceptions * POINTS_PER_FEATURE,
                                pattern, self->error))
    return FALSE;

  for (guint i = 0; i < places->len * basis->len; i++)
    {
      SgFeature *feature = sg_feature_copy (g_ptr_array_index (basis, i % basis->len));
      SgFrame place = sg_frame_compose (&frame, &g_array_index (places, SgFrame, i / basis->len));

      feature->frame = sg_frame_compose (&place, &feature->frame);
      feature->id = ((feature->id * ID_MIXER) ^ pattern->id) * ID_MIXER + i;
      g_ptr_array_add (features, feature);
    }

  return TRUE;
}

static gboolean
names_operation (const SgEntity *feature, const SgEntity *operation)
{
  for (guint i = 0; i < MIN (sg_entity_count_items (feature, 3), MAX_PATTERN_SIZE); i++)
    if (sg_entity_follow_item (feature, 3, i) == operation)
      return TRUE;

  return FALSE;
}

static gboolean
read_compound (Reading *self, const SgEntity *compound, guint depth, GPtrArray *features)
{
  SgFrame frame = sg_step_get_placement (self->source, compound, 4);
  guint n_elements = sg_entity_count_items (compound, 5);
  guint first = features->len;
  gboolean is_selective = FALSE;

  if (!sg_step_source_spend (self->source, (gsize) n_elements * POINTS_PER_FEATURE, compound,
                             self->error))
    return FALSE;

  for (guint i = 0; i < n_elements; i++)
    is_selective |= names_operation (sg_entity_follow_item (compound, 5, i), self->operation);

  for (guint i = 0; i < n_elements; i++)
    {
      const SgEntity *element = sg_entity_follow_item (compound, 5, i);

      if ((!is_selective || names_operation (element, self->operation))
          && !read_any (self, element, depth + 1, features))
        return FALSE;
    }

  for (guint i = first; i < features->len; i++)
    {
      SgFeature *feature = g_ptr_array_index (features, i);

      feature->frame = sg_frame_compose (&frame, &feature->frame);
    }
  return TRUE;
}

static gboolean
read_single (Reading *self, const SgEntity *entity, GPtrArray *features)
{
  g_autoptr (GError) cause = NULL;
  SgFeature *feature = sg_step_feature_read_milled (self->source, entity, &cause);
  const SgEntity *last_part = entity;

  if (feature == NULL && cause == NULL)
    feature = sg_step_feature_read_turned (self->source, entity, &cause);
  if (cause != NULL)
    {
      g_propagate_error (self->error, g_steal_pointer (&cause));
      return FALSE;
    }

  if (feature != NULL)
    {
      g_ptr_array_add (features, feature);
      return sg_step_source_spend (self->source, POINTS_PER_FEATURE, entity, self->error);
    }

  /* A complex instance is named best by the part that is not common to all features. */
  for (const SgEntity *part = entity; part != NULL; part = part->next_part)
    if (!g_strv_contains ((const char *const[]){ "CHARACTERIZED_OBJECT", "FEATURE_DEFINITION",
                                                 "INSTANCED_FEATURE", "SHAPE_ASPECT", NULL },
                          part->type))
      last_part = part;
  return sg_step_refuse (self->error,
                         _ ("The step has no path, and none can be made for the %s on line %u"),
                         last_part->type, entity->line);
}

static gboolean
read_any (Reading *self, const SgEntity *entity, guint depth, GPtrArray *features)
{
  if (entity == NULL)
    return sg_step_refuse (self->error, _ ("The step has neither a path nor a feature"));
  if (depth > MAX_NESTING)
    return sg_step_source_fail_nesting (self->source, entity, self->error);

  if (sg_entity_is (entity, "CIRCULAR_PATTERN") || sg_entity_is (entity, "RECTANGULAR_PATTERN")
      || sg_entity_is (entity, "GENERAL_PATTERN"))
    return read_pattern (self, entity, depth, features);
  if (!sg_step_source_is_ap238 (self->source)
      && (sg_entity_is (entity, "COMPOUND_FEATURE") || sg_entity_is (entity, "COUNTERBORE_HOLE")
          || sg_entity_is (entity, "COUNTERSUNK_HOLE")))
    return read_compound (self, entity, depth, features);

  return read_single (self, entity, features);
}

static gboolean
is_sound (const SgFeature *feature)
{
  SgVector low, high;

  sg_feature_get_bounds (feature, &low, &high);
  return sg_vector_is_finite (feature->frame.origin) && sg_vector_is_finite (low)
         && sg_vector_is_finite (high) && sg_vector_distance (low, high) <= SG_STEP_MAX_SIZE_MM;
}

gboolean
sg_step_feature_read (SgStepSource *source,
                      const SgEntity *entity,
                      const SgEntity *operation,
                      GPtrArray *features,
                      GError **error)
{
  g_autoptr (GPtrArray) found = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_feature_free);
  Reading reading = { source, operation, error };

  if (!read_any (&reading, entity, 0, found))
    return FALSE;

  for (guint i = 0; i < found->len; i++)
    {
      const SgFeature *feature = g_ptr_array_index (found, i);

      if (!sg_step_source_spend (source, feature->outline->len, entity, error))
        return FALSE;
      if (!is_sound (feature))
        return sg_step_refuse (error, _ ("The feature on line %u has no usable place or size"),
                               entity->line);
    }

  g_ptr_array_extend_and_steal (features, g_steal_pointer (&found));
  return TRUE;
}
