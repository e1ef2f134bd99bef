/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/sg-result.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* Beyond this a source prints the noise of its arithmetic, not its precision. */
#define MOST_SOURCE_DECIMALS    6
#define USUAL_DECIMALS          4
#define FEWEST_DERIVED_DECIMALS 3

G_DEFINE_BOXED_TYPE (SgResult, sg_result, sg_result_ref, sg_result_unref)

static const char *const verdict_names[SG_N_VERDICTS] = { "none", "pass", "caution", "fail" };

SgResult *
sg_result_new (void)
{
  SgResult *self = g_atomic_rc_box_new0 (SgResult);

  self->nominal = self->lower = self->upper = self->bonus = NAN;
  self->lower_warning = self->upper_warning = self->actual = NAN;
  self->decimals = -1;

  return self;
}

SgResult *
sg_result_copy (const SgResult *self)
{
  SgResult *copy;

  g_return_val_if_fail (self != NULL, NULL);

  copy = g_atomic_rc_box_dup (sizeof *self, (SgResult *) self);
  copy->key = g_strdup (self->key);
  copy->instance = g_strdup (self->instance);
  copy->source = g_strdup (self->source);
  copy->device = g_strdup (self->device);
  copy->part = g_strdup (self->part);
  copy->serial = g_strdup (self->serial);
  copy->feature = g_strdup (self->feature);
  copy->characteristic = g_strdup (self->characteristic);
  copy->unit = g_strdup (self->unit);
  copy->remark = g_strdup (self->remark);

  return copy;
}

SgResult *
sg_result_ref (SgResult *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
result_clear (gpointer data)
{
  SgResult *self = data;

  g_free (self->key);
  g_free (self->instance);
  g_free (self->source);
  g_free (self->device);
  g_free (self->part);
  g_free (self->serial);
  g_free (self->feature);
  g_free (self->characteristic);
  g_free (self->unit);
  g_free (self->remark);
}

void
sg_result_unref (SgResult *self)
{
  g_atomic_rc_box_release_full (self, result_clear);
}

GPtrArray *
sg_result_array_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) sg_result_unref);
}

void
sg_result_add_remark (SgResult *self, const char *sentence)
{
  g_autofree char *earlier = NULL;

  g_return_if_fail (self != NULL);
  g_return_if_fail (sentence != NULL);

  if (self->remark != NULL && strstr (self->remark, sentence) != NULL)
    return;

  earlier = self->remark;
  self->remark = earlier != NULL ? g_strconcat (earlier, " ", sentence, NULL) : g_strdup (sentence);
}

char *
sg_result_dup_label (const SgResult *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  if (self->feature == NULL)
    return g_strdup (self->characteristic != NULL ? self->characteristic : _ ("Unnamed"));
  if (self->characteristic == NULL || g_str_equal (self->feature, self->characteristic))
    return g_strdup (self->feature);

  return g_strconcat (self->feature, " ", self->characteristic, NULL);
}

int
sg_result_get_display_decimals (const SgResult *self)
{
  double band;

  g_return_val_if_fail (self != NULL, USUAL_DECIMALS);

  if (self->decimals >= 0 && self->decimals <= MOST_SOURCE_DECIMALS)
    return self->decimals;

  band = self->upper - self->lower;
  if (!isfinite (band) || band <= 0)
    return USUAL_DECIMALS;

  /* A hundredth of the band stays visible. */
  return (int) fmin (fmax (ceil (1.999 - log10 (band)), FEWEST_DERIVED_DECIMALS), 9);
}

const char *
sg_verdict_to_string (SgVerdict verdict)
{
  g_return_val_if_fail (verdict < SG_N_VERDICTS, NULL);

  return verdict_names[verdict];
}

gboolean
sg_verdict_from_string (const char *text, SgVerdict *verdict)
{
  g_return_val_if_fail (text != NULL, FALSE);
  g_return_val_if_fail (verdict != NULL, FALSE);

  for (guint i = 0; i < SG_N_VERDICTS; i++)
    if (g_ascii_strcasecmp (text, verdict_names[i]) == 0)
      {
        *verdict = (SgVerdict) i;
        return TRUE;
      }

  return FALSE;
}

const char *
sg_verdict_get_label (SgVerdict verdict)
{
  static const char *const labels[] = { N_ ("Not judged"), N_ ("Pass"), N_ ("Caution"),
                                        N_ ("Fail") };

  g_return_val_if_fail (verdict < SG_N_VERDICTS, NULL);

  return _ (labels[verdict]);
}

const char *
sg_time_source_to_string (SgTimeSource source)
{
  static const char *const names[] = { NULL, "measured", "report", "file", "arrival" };

  return source < G_N_ELEMENTS (names) ? names[source] : NULL;
}

gboolean
sg_time_source_from_string (const char *text, SgTimeSource *source)
{
  for (SgTimeSource each = SG_TIME_MEASURED; sg_time_source_to_string (each) != NULL; each++)
    if (g_strcmp0 (text, sg_time_source_to_string (each)) == 0)
      {
        *source = each;
        return TRUE;
      }

  return FALSE;
}

const char *
sg_time_source_describe (SgTimeSource source)
{
  static const char *const sentences[] = {
    [SG_TIME_UNKNOWN] = N_ ("The source gives no time."),
    [SG_TIME_REPORT] = N_ ("The source gives no time of measurement; this is the report’s date."),
    [SG_TIME_FILE] = N_ ("The source gives no time; this is when the file was last changed."),
    [SG_TIME_ARRIVAL] = N_ ("The source gives no time; this is when the result arrived."),
  };

  if (source >= G_N_ELEMENTS (sentences) || sentences[source] == NULL)
    return NULL;

  return _ (sentences[source]);
}

const char *
sg_characteristic_kind_to_string (SgCharacteristicKind kind)
{
  static const char *const names[] = {
    NULL,       "diameter", "radius",      "length", "coordinate", "angle",
    "position", "form",     "orientation", "runout", "profile",    "attribute",
  };

  return kind < G_N_ELEMENTS (names) ? names[kind] : NULL;
}

gboolean
sg_characteristic_kind_from_string (const char *text, SgCharacteristicKind *kind)
{
  for (SgCharacteristicKind each = SG_CHARACTERISTIC_DIAMETER;
       sg_characteristic_kind_to_string (each) != NULL; each++)
    if (g_strcmp0 (text, sg_characteristic_kind_to_string (each)) == 0)
      {
        *kind = each;
        return TRUE;
      }

  return FALSE;
}

const char *
sg_status_to_string (SgStatus status)
{
  static const char *const names[] = { NULL, "pass", "fail", "basic", "invalid" };

  return status < G_N_ELEMENTS (names) ? names[status] : NULL;
}
