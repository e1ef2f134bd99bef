/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "verification/sg-real-cuts.h"

#include "program/sg-move.h"

/* Away from the plan, samples farther apart than this many mm are not joined. */
#define LONGEST_CHORD 5.0

/* A silence this many times the usual interval, and at least this long, is a gap in the log. */
#define GAP_INTERVALS  10
#define SHORTEST_GAP_S 1.0

typedef struct
{
  const SgCutList *planned;
  const GArray *samples;
  SgCutList *real;
  double gap_s;
  SgVector position;
  double merged_bend; /* the most that the last cut can lie from the points merged into it */
  guint furthest;
} Builder;

static const SgMatchedSample *
get_sample (const Builder *self, guint index)
{
  return &g_array_index (self->samples, SgMatchedSample, index);
}

static SgCut *
cut_to (Builder *self, SgVector end, guint planned, guint first_sample, guint last_sample)
{
  const SgMatchedSample *sample = get_sample (self, last_sample);
  SgCut cut = *sg_cut_list_get (self->planned, planned);

  cut.start = self->position;
  cut.end = end;
  cut.first_sample = first_sample;
  cut.last_sample = last_sample;
  if (sg_vector_length (sample->axis) > 0)
    cut.axis = sg_vector_normalize (sample->axis);

  self->position = end;
  g_array_append_val (self->real->cuts, cut);
  return sg_cut_list_get (self->real, self->real->cuts->len - 1);
}

/* Runs the plan from the current position in cut @first to @end in cut @last. */
static void
assume_plan (Builder *self, guint first, guint last, SgVector end, guint sample)
{
  for (guint i = first; i <= last; i++)
    {
      const SgCut *planned = sg_cut_list_get (self->planned, i);
      SgCut *cut = cut_to (self, i == last ? end : planned->end, i, sample, sample);

      cut->axis = planned->axis;
      cut->is_assumed = TRUE;
    }
}

static SgVector
get_planned_point (const SgMatchedSample *sample)
{
  return sg_vector_subtract (sample->position, sample->deviation);
}

static void
jump_to (Builder *self, guint index, gboolean may_join)
{
  const SgMatchedSample *sample = get_sample (self, index);
  double length = sg_vector_distance (self->position, sample->position);
  SgCut *cut;

  if (!may_join || length > LONGEST_CHORD)
    {
      self->position = sample->position;
      length = 0;
    }

  cut = cut_to (self, sample->position, sample->cut, index, index);
  cut->spacing = (float) length;
  cut->uncertainty = (float) length / 2;
}

/* A sample cannot show an error along its own direction of travel, but one on the next leg can.
 * Controls bend rapid moves at will, so errors there say nothing about the cuts nearby. */
static SgVector
get_full_deviation (const Builder *self,
                    const SgMatchedSample *sample,
                    const SgMatchedSample *other)
{
  const SgCut *cut = sg_cut_list_get (self->planned, sample->cut);
  SgVector direction = sg_vector_normalize (sg_vector_subtract (cut->end, cut->start));
  SgVector borrowed =
      sg_cut_list_get (self->planned, other->cut)->is_rapid ? SG_VECTOR_ZERO : other->deviation;

  if (cut->is_rapid)
    return borrowed;
  if (fabs (sg_vector_dot (sample->deviation, direction)) > SG_CUT_CHORD_TOLERANCE)
    return sample->deviation;

  return sg_vector_advance (sample->deviation, direction, sg_vector_dot (borrowed, direction));
}

static double
get_distance_to_chord (SgVector point, SgVector from, SgVector to)
{
  return sg_vector_distance (point,
                             sg_vector_interpolate (from, to, sg_line_locate (point, from, to)));
}

/* The mm at feed that cut @index contributes between two samples. */
static double
get_feed_length (const Builder *self,
                 const SgMatchedSample *from,
                 const SgMatchedSample *to,
                 guint index)
{
  const SgCut *cut = sg_cut_list_get (self->planned, index);
  double share = (index == to->cut ? to->fraction : 1) - (index == from->cut ? from->fraction : 0);

  return cut->is_rapid ? 0 : share * sg_vector_distance (cut->start, cut->end);
}

/* Samples along one straight move add nothing while they keep its line, so the last two cuts become
 * one. */
static void
merge_if_straight (Builder *self)
{
  guint n_cuts = self->real->cuts->len;
  SgCut *last = sg_cut_list_get (self->real, n_cuts - 1);
  SgCut *before = last - 1;
  double bend = get_distance_to_chord (before->end, before->start, last->end);

  if (before->planned != last->planned || before->is_assumed || last->is_assumed
      || sg_vector_distance (before->end, last->start) > 0
      || sg_vector_distance (before->axis, last->axis) > 0
      || self->merged_bend + bend > SG_CUT_CHORD_TOLERANCE)
    {
      self->merged_bend = 0;
      return;
    }

  self->merged_bend += bend;
  before->end = last->end;
  before->last_sample = last->last_sample;
  before->spacing = MAX (before->spacing, last->spacing);
  before->uncertainty = MAX (before->uncertainty, last->uncertainty);
  g_array_set_size (self->real->cuts, n_cuts - 1);
}

static void
follow_plan (Builder *self, guint from_index, guint to_index)
{
  const SgMatchedSample *from = get_sample (self, from_index);
  const SgMatchedSample *to = get_sample (self, to_index);
  SgVector first_shift = get_full_deviation (self, from, to);
  SgVector last_shift = get_full_deviation (self, to, from);
  gboolean is_gap = to->interval_s > self->gap_s;
  double spacing = 0;
  double done = 0;

  for (guint i = from->cut; i <= to->cut; i++)
    spacing += get_feed_length (self, from, to, i);

  self->position = from->position;
  for (guint i = from->cut; i <= to->cut; i++)
    {
      SgVector end = to->position;
      SgCut *cut;

      done += get_feed_length (self, from, to, i);
      if (i < to->cut)
        end = sg_vector_add (sg_cut_list_get (self->planned, i)->end,
                             is_gap ? SG_VECTOR_ZERO
                                    : sg_vector_interpolate (first_shift, last_shift,
                                                             spacing > 0 ? done / spacing : 0));

      cut = cut_to (self, end, i, from_index, to_index);
      cut->is_assumed = is_gap;
      cut->spacing = (float) spacing;
      cut->uncertainty = (float) get_distance_to_chord (end, from->position, to->position);
      merge_if_straight (self);
    }
}

static void
connect_samples (Builder *self, guint from_index, guint to_index, gboolean doubt_jumps)
{
  const SgMatchedSample *from = get_sample (self, from_index);
  const SgMatchedSample *to = get_sample (self, to_index);
  gboolean is_forward =
      to->cut > from->cut || (to->cut == from->cut && to->fraction >= from->fraction);
  gboolean left_the_path = to_index > from_index + 1;

  if (is_forward && to->is_reachable && !(left_the_path && from->cut == to->cut))
    follow_plan (self, from_index, to_index);
  else if (is_forward && doubt_jumps)
    {
      self->position = get_planned_point (from);
      assume_plan (self, from->cut, to->cut, get_planned_point (to), to_index);
      jump_to (self, to_index, FALSE);
    }
  else
    jump_to (self, to_index, is_forward || left_the_path);
}

SgCutList *
sg_real_cuts_new (const SgCutList *planned, const GArray *samples, gboolean trust_strays)
{
  Builder self = {
    .planned = planned,
    .samples = samples,
    .real = sg_cut_list_new_like (planned),
    .gap_s = MAX (GAP_INTERVALS * sg_matched_samples_get_interval (samples), SHORTEST_GAP_S),
    .position = sg_cut_list_get (planned, 0)->start,
  };
  guint last_cut = planned->cuts->len - 1;
  guint previous = G_MAXUINT;
  gboolean has_fed = FALSE;

  for (guint i = 0; i < samples->len; i++)
    {
      const SgMatchedSample *sample = get_sample (&self, i);

      if (sample->is_stray)
        {
          if (trust_strays && has_fed)
            jump_to (&self, i, TRUE);
          continue;
        }

      if (previous == G_MAXUINT)
        {
          assume_plan (&self, 0, sample->cut, get_planned_point (sample), i);
          self.furthest = i;
        }
      else
        connect_samples (&self, previous, i, !has_fed || (!trust_strays && i > previous + 1));

      if (sample->cut >= get_sample (&self, self.furthest)->cut)
        self.furthest = i;
      has_fed |= !sg_cut_list_get (planned, sample->cut)->is_rapid;
      previous = i;
    }

  self.position = get_planned_point (get_sample (&self, self.furthest));
  assume_plan (&self, get_sample (&self, self.furthest)->cut, last_cut,
               sg_cut_list_get (planned, last_cut)->end, self.furthest);
  return self.real;
}
