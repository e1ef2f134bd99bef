/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "compensation/sg-feature-group.h"

#include <glib/gi18n.h>

#include "base/sg-text.h"

/* About a degree: a direction that leans less than this counts as lying along an axis, or in a
 * plane. */
#define MAX_LEAN 0.02
/* Nominals that agree to a micrometre are one feature. */
#define NOMINAL_STEPS_PER_MM 1000
#define MAX_COORDINATE_MM    1e7

typedef struct
{
  SgFeatureGroup group;
  SgMeasuredFeature *first;
} OwnedGroup;

static void
group_free (gpointer data)
{
  OwnedGroup *self = data;

  sg_measured_feature_unref (self->first);
  g_ptr_array_unref (self->group.measurements);
  g_array_unref (self->group.parts);
  g_free (self);
}

static SgFeatureGroup *
find_group (GPtrArray *groups, GHashTable *by_key, SgMeasuredFeature *feature)
{
  g_autoptr (GString) key = g_string_new (feature->part);
  OwnedGroup *group;

  g_string_append_printf (key, "\n%s", sg_text_or_empty (feature->name));
  for (int axis = 0; axis < 3; axis++)
    g_string_append_printf (key, "\n%.0f",
                            round (feature->nominal[axis] * NOMINAL_STEPS_PER_MM) + 0.0);

  group = g_hash_table_lookup (by_key, key->str);
  if (group == NULL)
    {
      group = g_new0 (OwnedGroup, 1);
      group->group.first = group->first = sg_measured_feature_ref (feature);
      group->group.measurements = sg_measured_feature_array_new ();
      group->group.parts = g_array_new (FALSE, FALSE, sizeof (guint));
      g_ptr_array_add (groups, group);
      g_hash_table_insert (by_key, g_strdup (key->str), group);
    }

  return &group->group;
}

/* Adds @key to @table if it is new, and returns the number that it holds. */
static guint *
find_counter (GHashTable *table, char *key, guint initial)
{
  guint *counter = g_hash_table_lookup (table, key);

  if (counter != NULL)
    {
      g_free (key);
      return counter;
    }

  counter = g_memdup2 (&initial, sizeof initial);
  g_hash_table_insert (table, key, counter);
  return counter;
}

static gboolean
is_sane (const SgMeasuredFeature *feature)
{
  for (int axis = 0; axis < 3; axis++)
    if (fabs (feature->nominal[axis]) > MAX_COORDINATE_MM
        || fabs (feature->measured[axis]) > MAX_COORDINATE_MM)
      return FALSE;

  return TRUE;
}

GPtrArray *
sg_feature_group_collect (GPtrArray *features)
{
  g_autoptr (GHashTable) by_key = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) repeats = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GHashTable) parts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  GPtrArray *groups = g_ptr_array_new_with_free_func (group_free);

  for (guint i = 0; i < features->len; i++)
    {
      SgMeasuredFeature *feature = features->pdata[i];
      const char *instance = sg_text_or_empty (feature->instance);
      SgFeatureGroup *group;
      guint repeat;

      /* The same file given twice must not pass for twice the evidence. */
      if (!is_sane (feature) || (feature->key != NULL && !g_hash_table_add (seen, feature->key)))
        continue;

      group = find_group (groups, by_key, feature);
      if (feature->copied)
        {
          group->n_copied++;
          continue;
        }

      /* A table without serials lists part after part, so a feature that comes again is on the next
       * part. */
      repeat = (*find_counter (repeats, g_strdup_printf ("%p %s", (void *) group, instance), 0))++;
      g_array_append_vals (group->parts,
                           find_counter (parts, g_strdup_printf ("%u %s", repeat, instance),
                                         g_hash_table_size (parts)),
                           1);
      g_ptr_array_add (group->measurements, sg_measured_feature_ref (feature));
    }

  return groups;
}

guint
sg_feature_group_count_parts (GPtrArray *groups)
{
  guint n_parts = 0;

  for (guint i = 0; i < groups->len; i++)
    {
      const SgFeatureGroup *group = groups->pdata[i];

      for (guint j = 0; j < group->parts->len; j++)
        n_parts = MAX (n_parts, g_array_index (group->parts, guint, j) + 1);
    }

  return n_parts;
}

static guint
get_axis_directions (SgAxes axes, SgVector *directions)
{
  guint n_directions = 0;

  for (int axis = 0; axis < 3; axis++)
    if (sg_axes_include (axes, axis))
      directions[n_directions++] = SG_AFFINE_IDENTITY.axes[axis];

  return n_directions;
}

static guint
get_directions_across (SgVector axis, SgVector *directions)
{
  SgVector helper = SG_AFFINE_IDENTITY.axes[fabs (axis.x) < 0.5 ? 0 : 1];

  directions[0] = sg_vector_normalize (sg_vector_reject (helper, axis));
  directions[1] = sg_vector_cross (axis, directions[0]);
  return 2;
}

static const char *
find_obstacle (const SgFeatureGroup *self,
               SgAxes axes,
               const SgAxisMapping *mapping,
               SgVector direction)
{
  SgVector nominal = sg_axis_mapping_apply (mapping, self->first->nominal);
  double out_of_plane = fabs (sg_vector_get (direction, axes == SG_AXES_ZX ? 1 : 2));
  gboolean has_direction = sg_vector_length (direction) > 0;

  if (self->measurements->len == 0)
    return _ ("its measured position only copies the nominal");
  if (self->first->shape == SG_SHAPE_OTHER
      || (self->first->shape == SG_SHAPE_SURFACE && !has_direction))
    return _ ("its shape does not say in which direction it was measured");

  for (int axis = 0; axis < 3; axis++)
    if (sg_axes_include (axes, axis) && isnan (sg_vector_get (nominal, axis)))
      return _ ("it has no position along one of these axes");

  if (axes != SG_AXES_XYZ && has_direction
      && ((self->first->shape == SG_SHAPE_AXIS
           && sqrt (MAX (1 - out_of_plane * out_of_plane, 0)) > MAX_LEAN)
          || (self->first->shape == SG_SHAPE_SURFACE && out_of_plane > MAX_LEAN)))
    return _ ("it is not square to this plane");

  return NULL;
}

guint
sg_feature_group_get_directions (const SgFeatureGroup *self,
                                 SgAxes axes,
                                 const SgAxisMapping *mapping,
                                 SgVector directions[3],
                                 const char **reason)
{
  SgVector direction =
      sg_vector_normalize (sg_axis_mapping_apply (mapping, self->first->direction));

  if (!sg_vector_is_finite (direction))
    direction = sg_vector (0, 0, 0);

  *reason = find_obstacle (self, axes, mapping, direction);
  if (*reason != NULL)
    return 0;

  if (self->first->shape == SG_SHAPE_SURFACE)
    {
      directions[0] = direction;
      return 1;
    }

  if (self->first->shape == SG_SHAPE_AXIS && axes == SG_AXES_XYZ)
    return get_directions_across (
        sg_vector_length (direction) > 0 ? direction : sg_vector (0, 0, 1), directions);

  return get_axis_directions (axes, directions);
}

void
sg_feature_group_suggest (GPtrArray *groups,
                          SgAxes axes,
                          const SgAxisMapping *mapping,
                          gboolean *selection)
{
  gboolean has_centers = FALSE;

  for (guint i = 0; i < groups->len; i++)
    {
      const SgFeatureGroup *group = groups->pdata[i];
      SgVector directions[3];
      const char *reason;

      selection[i] =
          sg_feature_group_get_directions (group, axes, mapping, directions, &reason) > 0;
      has_centers |= selection[i] && group->first->shape != SG_SHAPE_SURFACE;
    }

  /* A surface moves with the size of the tool as well as with the axes. */
  for (guint i = 0; i < groups->len && has_centers; i++)
    selection[i] &= ((SgFeatureGroup *) groups->pdata[i])->first->shape != SG_SHAPE_SURFACE;
}

gboolean
sg_axis_mapping_parse (SgAxisMapping *self, const char *text)
{
  g_auto (GStrv) names = g_strsplit (text, ",", -1);
  guint n_names = g_strv_length (names), used = 0;
  SgAxisMapping mapping = SG_AXIS_MAPPING_SAME;

  if (n_names < 2 || n_names > 3)
    return FALSE;

  for (guint i = 0; i < n_names; i++)
    {
      const char *name = g_strstrip (names[i]);
      int axis;

      mapping.is_reversed[i] = *name == '-';
      name += *name == '-' || *name == '+';
      axis = g_ascii_tolower (*name) - 'x';
      if (axis < 0 || axis > 2 || name[1] != '\0' || (used & (1u << axis)))
        return FALSE;

      mapping.part_axis[i] = axis;
      used |= 1u << axis;
    }

  /* The third follows from the other two, as both frames are right-handed. */
  if (n_names == 2)
    {
      mapping.part_axis[2] = 3 - mapping.part_axis[0] - mapping.part_axis[1];
      mapping.is_reversed[2] = mapping.is_reversed[0] ^ mapping.is_reversed[1]
                               ^ (mapping.part_axis[1] != (mapping.part_axis[0] + 1) % 3);
    }

  *self = mapping;
  return TRUE;
}

char *
sg_axis_mapping_to_string (const SgAxisMapping *self)
{
  GString *text = g_string_new (NULL);

  for (int axis = 0; axis < 3; axis++)
    g_string_append_printf (text, "%s%s%c", axis > 0 ? "," : "", self->is_reversed[axis] ? "-" : "",
                            'x' + self->part_axis[axis]);

  return g_string_free (text, FALSE);
}

SgVector
sg_axis_mapping_apply (const SgAxisMapping *self, const double coordinates[3])
{
  SgVector result = { 0 };

  for (int axis = 0; axis < 3; axis++)
    sg_vector_set (&result, axis,
                   coordinates[self->part_axis[axis]] * (self->is_reversed[axis] ? -1 : 1));

  return result;
}
