/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-machine.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-number.h"

void
sg_machine_set_name (SgMachine *self, const char *name)
{
  const char *end;

  g_return_if_fail (name != NULL);

  /* It must stay one line of valid text, wherever it is cut. */
  g_strlcpy (self->name, name, sizeof self->name);
  g_utf8_validate (self->name, -1, &end);
  self->name[end - self->name] = '\0';
  g_strdelimit (self->name, "\r\n", ' ');
}

const char *
sg_machine_get_label (const SgMachine *self)
{
  static const char *const shipped[] = { N_ ("Typical lathe"), N_ ("Typical mill"), NULL };

  return g_strv_contains (shipped, self->name) ? _ (self->name) : self->name;
}

void
sg_machine_mark_as_fitted (SgMachine *self, SgMachinePart part)
{
  if (self->typical)
    {
      sg_machine_set_name (self,
                           self->kind == SG_MACHINE_LATHE ? _ ("Fitted lathe") : _ ("Fitted mill"));
      self->typical_part =
          part == SG_MACHINE_PART_POWER ? SG_MACHINE_PART_TIMING : SG_MACHINE_PART_POWER;
      self->typical = FALSE;
    }
  else if (self->typical_part == part)
    self->typical_part = SG_MACHINE_PART_NONE;
}

static gboolean
add_curve_point (SgFeedCurve *curve, const char *text)
{
  g_auto (GStrv) parts = g_strsplit (text, ":", 2);
  guint index = curve->n_points;

  if (index == SG_FEED_CURVE_MAX_POINTS || g_strv_length (parts) != 2
      || !sg_number_parse_typed (parts[0], &curve->spacing_mm[index])
      || !sg_number_parse_typed (parts[1], &curve->feed_mm_min[index]))
    return FALSE;

  curve->n_points++;
  return curve->spacing_mm[index] > (index > 0 ? curve->spacing_mm[index - 1] : 0)
         && curve->feed_mm_min[index] > 0;
}

static gboolean
set_feed_curve (SgMachine *self, const char *text, GError **error)
{
  g_auto (GStrv) points = g_strsplit (text, ";", -1);
  SgFeedCurve curve = { 0 };

  for (guint i = 0; points[i] != NULL; i++)
    {
      if (*g_strstrip (points[i]) != '\0' && !add_curve_point (&curve, points[i]))
        return sg_set_error_at (
            error, SG_ERROR_INVALID, NULL, 0,
            _ ("The feed curve must be up to %d pairs LENGTH:FEED by rising length, with “;” between them"),
            SG_FEED_CURVE_MAX_POINTS);
    }

  self->control.feed_curve = curve;
  return TRUE;
}

gboolean
sg_machine_set (SgMachine *self,
                const char *group,
                const char *key,
                const char *value,
                GError **error)
{
  guint n_constants;
  const SgConstant *constants = sg_machine_list_constants (&n_constants);
  const SgConstant *constant = sg_constant_find (constants, n_constants, group, key);

  if (g_ascii_strcasecmp (group, "control") == 0 && g_ascii_strcasecmp (key, "feed_curve") == 0)
    return set_feed_curve (self, value, error);
  if (constant == NULL)
    return sg_set_error_at (error, SG_ERROR_INVALID, NULL, 0,
                            _ ("A machine profile has no constant “%s.%s”"), group, key);
  if (!sg_constant_parse (constant, self, value, error))
    return FALSE;

  if (constant->offset == G_STRUCT_OFFSET (SgMachine, control.block_time_ms))
    self->control.feed_curve.n_points = 0;

  return TRUE;
}

double
sg_machine_get_spindle_inertia (const SgMachine *self)
{
  return self->spindle.rotor_inertia_kg_m2 + self->spindle.application_inertia_kg_m2;
}

double
sg_feed_curve_get_feed (const SgFeedCurve *self, double spacing_mm)
{
  const double *spacing = self->spacing_mm;
  const double *feed = self->feed_mm_min;
  guint next = 0;

  g_return_val_if_fail (self->n_points > 0, NAN);

  while (next + 1 < self->n_points && spacing[next] < spacing_mm)
    next++;
  if (next == 0 || spacing[next] < spacing_mm)
    return feed[next] * spacing_mm / spacing[next];

  return feed[next - 1]
         + (feed[next] - feed[next - 1]) * (spacing_mm - spacing[next - 1])
               / (spacing[next] - spacing[next - 1]);
}
