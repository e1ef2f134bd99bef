/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Nothing marks where the items of one result end, and agents drop each value that repeats. So
 * values are carried forward, and a row ends when an item comes that cannot be part of it: one that
 * it has already, or one that this adapter sends earlier in a row than those it has. */

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "base/sg-number.h"
#include "base/sg-text.h"
#include "quality/sg-digest.h"
#include "quality/sg-vocabulary.h"
#include "shop/results/sg-result-items.h"
#include "shop/results/sg-result-reader.h"

#define BIT(name) (1U << SG_RESULT_ITEM_##name)
#define NAMES     (BIT (PART) | BIT (SERIAL) | BIT (FEATURE) | BIT (CHARACTERISTIC))
#define OUTCOMES  (BIT (ACTUAL_POINT) | BIT (DEVIATION) | BIT (OUTTOL) | BIT (STATUS))

/* By the source's clock, the items of a row are no further apart than this. */
#define LONGEST_PAUSE G_TIME_SPAN_SECOND

/* Our own agent names in this item the asset that holds the same results, and more. */
#define ASSET_ITEM "ResultAsset"

/* Sets of items are bits by SgResultItem. */
typedef struct
{
  guint32 items;
  guint32 earlier[SG_N_RESULT_ITEMS]; /* for each, those that came before it */
  SgResultOrigin origin;
  gint64 first_time;
  gint64 last_time;
} Row;

/* What the adapter has shown of its habits. */
typedef struct
{
  guint32 earlier[SG_N_RESULT_ITEMS];
  guint32 always;   /* in every result */
  guint32 ever;     /* in any */
  guint32 previous; /* in the last */
  guint32 n_triggers;
  gint64 previous_time;
} Habits;

typedef struct
{
  SgResultSink *sink;
  guint32 mapped;
  const SgDataItem *max_deviation_item;

  char *values[SG_N_RESULT_ITEMS]; /* NULL while unavailable */
  double max_deviation;
  Row row;
  Habits habits;
  char *last_digest; /* of the values of the last result */
  gboolean expects_repeat;
} Reader;

static void
warn_of_repeats (Reader *self)
{
  sg_result_sink_warn (
      self->sink, _ ("This device has neither a counter nor discrete data items, so a result that "
                     "equals the one before it is lost. Count up Probed in the adapter, or set "
                     "discrete=\"true\" on the items."));
}

static gboolean
is_discrete (Reader *self, SgResultItem role)
{
  return self->sink->items[role] != NULL && self->sink->items[role]->discrete;
}

static gpointer
reader_new (SgResultSink *sink)
{
  Reader *self;

  for (SgResultItem role = 0; role < SG_N_RESULT_ITEMS; role++)
    if (!sg_text_is_empty (sink->config->items[role]) && sink->items[role] == NULL)
      sg_result_sink_warn (sink, _ ("The data item “%s”, chosen for %s, does not exist."),
                           sink->config->items[role], sg_result_item_get_name (role));

  if (!sg_result_items_suffice (sink->items)
      || sg_device_find_item (sink->device, ASSET_ITEM) != NULL)
    return NULL;

  self = g_new0 (Reader, 1);
  self->sink = sink;
  self->max_deviation_item = sg_device_find_item (sink->device, "MaxDeviation");
  self->max_deviation = NAN;
  for (SgResultItem role = 0; role < SG_N_RESULT_ITEMS; role++)
    self->mapped |= sink->items[role] != NULL ? 1U << role : 0;
  self->habits.always = self->mapped;

  if (!(self->mapped & BIT (PROBED)) && !is_discrete (self, SG_RESULT_ITEM_ACTUAL_POINT)
      && !is_discrete (self, SG_RESULT_ITEM_OUTTOL))
    warn_of_repeats (self);

  return self;
}

static void
reader_free (gpointer data)
{
  Reader *self = data;

  for (SgResultItem role = 0; role < SG_N_RESULT_ITEMS; role++)
    g_free (self->values[role]);
  g_free (self->last_digest);
  g_free (self);
}

/* Whether Probed can be relied on to come with each result. */
static gboolean
has_counter (Reader *self)
{
  return is_discrete (self, SG_RESULT_ITEM_PROBED) || self->habits.n_triggers > 1;
}

/* The item that carries a result's substance on this device. */
static guint32
get_main_item (Reader *self)
{
  if (self->mapped & BIT (ACTUAL_POINT))
    return BIT (ACTUAL_POINT);

  return self->mapped & BIT (DEVIATION) ? BIT (DEVIATION) : BIT (OUTTOL);
}

static gboolean
has_outcome (Reader *self)
{
  for (SgResultItem role = 0; role < SG_N_RESULT_ITEMS; role++)
    if ((OUTCOMES & 1U << role) && self->values[role] != NULL)
      return TRUE;

  return FALSE;
}

static gboolean
is_in_burst (Reader *self)
{
  return self->habits.ever != 0
         && ABS (self->row.first_time - self->habits.previous_time) < SG_RESULT_BURST;
}

static gboolean
reports_failure (Reader *self)
{
  double excess;

  return (self->row.items & BIT (OUTTOL))
         && sg_number_parse (self->values[SG_RESULT_ITEM_OUTTOL], &excess) && excess != 0;
}

/* Whether the row is a measurement, rather than names and limits set ahead of one. Unless the next
 * has begun (@is_followed), new names with an old value may yet get a value of their own. */
static gboolean
is_result (Reader *self, gboolean is_followed)
{
  guint32 items = self->row.items;

  if (items == 0 || !has_outcome (self))
    return FALSE;
  if ((items & get_main_item (self)) || reports_failure (self))
    return TRUE;

  /* A trigger may trail far behind the values that it stands for. */
  if (items & BIT (PROBED))
    return items != BIT (PROBED) || (self->habits.previous & BIT (PROBED))
           || !(self->habits.earlier[SG_RESULT_ITEM_PROBED] & get_main_item (self));

  if (has_counter (self) || is_discrete (self, SG_RESULT_ITEM_ACTUAL_POINT))
    return FALSE;
  if (items & (BIT (FEATURE) | BIT (CHARACTERISTIC)))
    return is_followed || is_in_burst (self);

  return (items & NAMES) && is_followed && self->row.first_time == self->habits.previous_time;
}

static void
learn_from_row (Reader *self)
{
  const Row *row = &self->row;
  Habits *habits = &self->habits;

  for (SgResultItem role = 0; role < SG_N_RESULT_ITEMS; role++)
    if (row->items & 1U << role)
      habits->earlier[role] = (habits->earlier[role] & ~row->items) | row->earlier[role];

  if (!(row->items & BIT (PROBED)) && habits->ever != 0 && !has_counter (self)
      && !is_discrete (self, SG_RESULT_ITEM_ACTUAL_POINT))
    warn_of_repeats (self);

  habits->always &= row->items;
  habits->ever |= row->items;
  habits->previous = row->items;
  habits->previous_time = row->last_time;
  if ((row->items & BIT (PROBED)) && habits->n_triggers < 2)
    habits->n_triggers++;
}

/* Returns whether the values differ from those that were remembered. */
static gboolean
remember_values (Reader *self)
{
  g_autoptr (GString) content = g_string_new (NULL);
  g_autofree char *earlier = self->last_digest;

  for (SgResultItem role = 0; role < SG_N_RESULT_ITEMS; role++)
    sg_digest_add_text (content, self->values[role]);

  self->last_digest = sg_digest_compute (content);
  return g_strcmp0 (earlier, self->last_digest) != 0;
}

static void
end_row (Reader *self, gboolean is_followed, const char *remark)
{
  const SgDataItem *actual = self->sink->items[SG_RESULT_ITEM_ACTUAL_POINT];
  const SgDataItem *measure = actual != NULL ? actual : self->sink->items[SG_RESULT_ITEM_DEVIATION];

  if (is_result (self, is_followed))
    {
      if (remember_values (self) || !self->expects_repeat)
        {
          SgResult *result = sg_result_items_convert (self->values, self->max_deviation);

          if (remark != NULL)
            sg_result_add_remark (result, remark);
          sg_result_sink_add (self->sink, result, self->row.origin, 0,
                              measure != NULL ? measure->units : NULL);
          learn_from_row (self);
        }
      self->expects_repeat = FALSE;
    }
  else if (self->row.items == BIT (PROBED))
    self->habits.previous |= BIT (PROBED);

  self->row = (Row){ 0 };
}

/* Before any whole row has been seen, names are taken to lead outcomes if the probe agrees. */
static gboolean
usually_leads (Reader *self, SgResultItem role, SgResultItem other, gint64 time)
{
  const SgDataItem *const *items = self->sink->items;

  if (self->habits.earlier[other] & 1U << role)
    return TRUE;
  if ((self->habits.earlier[role] & 1U << other) || self->values[role] == NULL
      || !(OUTCOMES & 1U << other))
    return FALSE;
  if (role == SG_RESULT_ITEM_PROBED || role == SG_RESULT_ITEM_PART || role == SG_RESULT_ITEM_SERIAL)
    return time != self->row.last_time
           || (role != SG_RESULT_ITEM_PROBED && items[role]->index < items[other]->index);

  return (NAMES & 1U << role) && items[role]->index < items[other]->index;
}

static gboolean
begins_row (Reader *self, SgResultItem role, gint64 time)
{
  const Row *row = &self->row;
  gboolean is_whole = (row->items & self->habits.always) == self->habits.always;
  guint32 landmarks = row->items;

  if (row->items & 1U << role)
    return TRUE;
  if (ABS (time - row->last_time) > LONGEST_PAUSE
      && ((is_whole && is_result (self, FALSE)) || !(row->items & ~(BIT (PART) | BIT (SERIAL)))))
    return TRUE;

  /* Another part, whose one result repeats all but its name. */
  if (time != row->last_time && !(row->items & ~(BIT (PART) | BIT (SERIAL))))
    return is_result (self, TRUE);

  /* With a counter, the other items may come in any order on their side of it. */
  if (has_counter (self) && self->habits.ever != 0 && role != SG_RESULT_ITEM_PROBED)
    landmarks = !(row->items & BIT (PROBED)) || (self->habits.earlier[role] & BIT (PROBED))
                    ? 0
                    : landmarks & (BIT (PROBED) | get_main_item (self));

  for (SgResultItem other = 0; other < SG_N_RESULT_ITEMS; other++)
    if ((landmarks & 1U << other) && usually_leads (self, role, other, time))
      return TRUE;

  return FALSE;
}

/* Whoever joins in the middle of a burst may take the end of a row for the start of the next. The
 * pause after the burst shows it: outcomes are left over that came with the last result. */
static gboolean
relearn_order (Reader *self, gint64 time)
{
  guint32 tail = self->row.items;

  if (ABS (time - self->row.last_time) <= LONGEST_PAUSE
      || self->row.first_time != self->habits.previous_time || !(tail & OUTCOMES)
      || (tail & get_main_item (self)))
    return FALSE;
  /* Where repeats are dropped, that may as well be a whole result with the last one's value. */
  if ((tail & (NAMES | BIT (PROBED))) && !is_discrete (self, SG_RESULT_ITEM_ACTUAL_POINT))
    return FALSE;

  for (SgResultItem role = 0; role < SG_N_RESULT_ITEMS; role++)
    if (tail & 1U << role)
      self->habits.earlier[role] |= self->habits.ever & ~tail;
    else
      self->habits.earlier[role] &= ~tail;

  return TRUE;
}

/* Whether items of a result had been sent at the row's time before the first that we saw. */
static gboolean
was_joined_late (Reader *self)
{
  for (SgResultItem role = 0; role < SG_N_RESULT_ITEMS; role++)
    if (self->values[role] != NULL && !(self->row.items & 1U << role))
      {
        const SgObservation *known =
            sg_current_get (self->sink->current, self->sink->items[role], 0);

        if (known != NULL && known->time == self->row.first_time)
          return TRUE;
      }

  return FALSE;
}

/* Whether the first row is only the end of a result that began before we joined, as far as the
 * probe's order tells, and @role is of the next. */
static gboolean
follows_stray_end (Reader *self, SgResultItem role)
{
  const SgDataItem *const *items = self->sink->items;
  const SgDataItem *main_item = items[g_bit_nth_lsf (get_main_item (self), -1)];

  if (self->habits.ever != 0 || (self->row.items & ~(OUTCOMES | BIT (PROBED))) || main_item == NULL
      || items[role]->index > main_item->index)
    return FALSE;

  for (SgResultItem other = 0; other < SG_N_RESULT_ITEMS; other++)
    if ((self->row.items & 1U << other) && items[other]->index <= main_item->index)
      return FALSE;

  return was_joined_late (self);
}

static void
drop_stray_end (Reader *self)
{
  if (reports_failure (self))
    end_row (self, TRUE, NULL);
  self->row = (Row){ 0 };
}

static void
add_to_row (Reader *self, SgResultItem role, const SgObservation *observation)
{
  Row *row = &self->row;

  /* Every recorder must choose the same observation, wherever it thinks the row begins. */
  if (row->items == 0 || get_main_item (self) == 1U << role
      || (role == SG_RESULT_ITEM_PROBED && !(row->items & get_main_item (self))))
    row->origin = (SgResultOrigin){ observation->sequence, observation->time };

  if (row->items == 0)
    row->first_time = observation->time;
  row->last_time = observation->time;
  row->earlier[role] = row->items;
  row->items |= 1U << role;
}

static void
set_value (Reader *self, SgResultItem role, const SgObservation *observation)
{
  g_free (self->values[role]);
  self->values[role] =
      observation->kind != SG_VALUE_UNAVAILABLE ? g_strdup (observation->text) : NULL;
}

static int
find_role (Reader *self, const SgObservation *observation)
{
  if (observation->item == self->max_deviation_item)
    self->max_deviation = observation->number;

  for (SgResultItem role = 0; role < SG_N_RESULT_ITEMS; role++)
    if (self->sink->items[role] == observation->item)
      return (int) role;

  return -1;
}

/* A flag that falls, or a counter that is reset, is no trigger. */
static gboolean
is_resting (const SgObservation *observation)
{
  g_autofree char *folded = sg_text_fold (observation->text);

  return *folded == '\0' || sg_words_contain ("0 false no off", folded);
}

static gboolean
feed (gpointer data, const SgObservation *observation)
{
  Reader *self = data;
  int found = find_role (self, observation);
  SgResultItem role = (SgResultItem) found;
  gboolean is_unavailable = observation->kind == SG_VALUE_UNAVAILABLE;

  if (found < 0)
    return FALSE;

  if (self->row.items != 0 && follows_stray_end (self, role))
    drop_stray_end (self);
  if (self->row.items != 0
      && (relearn_order (self, observation->time) || begins_row (self, role, observation->time)
          || (is_unavailable && observation->time != self->row.last_time)))
    end_row (self, !is_unavailable, NULL);

  set_value (self, role, observation);
  if (!is_unavailable && !(role == SG_RESULT_ITEM_PROBED && is_resting (observation)))
    add_to_row (self, role, observation);

  return TRUE;
}

static void
seed (gpointer data, const SgObservation *observation)
{
  Reader *self = data;
  int role = find_role (self, observation);

  if (role < 0)
    return;

  set_value (self, (SgResultItem) role, observation);
  /* After a restart the agent knows nothing yet, and the last result must be known when it
   * comes. */
  if (!self->expects_repeat && self->row.items == 0 && has_outcome (self))
    remember_values (self);
}

static gboolean
lacks_usual_items (Reader *self)
{
  guint32 usual = self->habits.always | get_main_item (self);

  return (self->row.items & usual) != usual;
}

static void
interrupt (gpointer data, SgBreak reason, const SgObservation *cause)
{
  Reader *self = data;
  gboolean is_cut = reason >= SG_BREAK_GAP && self->habits.ever != 0 && lacks_usual_items (self);

  /* Execution may be among the items of one line. */
  if (reason == SG_BREAK_EXECUTION
      && (!is_result (self, FALSE)
          || (cause->time == self->row.last_time && lacks_usual_items (self))))
    return;

  /* What the row lacks would be the last result's, and its pass must not be lent to this one. */
  if (is_cut && !(self->row.items & get_main_item (self)))
    self->row = (Row){ 0 };
  if (is_cut && !(self->row.items & BIT (OUTTOL)))
    g_clear_pointer (&self->values[SG_RESULT_ITEM_OUTTOL], g_free);

  end_row (self, FALSE, is_cut ? _ ("Some of its data items were lost.") : NULL);
  self->expects_repeat |= reason == SG_BREAK_LINK || reason == SG_BREAK_RESTART;
}

static SgPending
get_pending (gpointer data)
{
  Reader *self = data;

  if (!is_result (self, FALSE))
    return SG_PENDING_NONE;
  if (self->row.items == self->mapped)
    return SG_PENDING_COMPLETE;
  if (lacks_usual_items (self))
    return SG_PENDING_DOUBTFUL;

  /* A gauge that has not failed anything yet may not have sent its last item yet. */
  return (self->row.items | (self->mapped & OUTCOMES) | self->habits.ever) == self->row.items
             ? SG_PENDING_COMPLETE
             : SG_PENDING_LIKELY;
}

static void
finish (gpointer data)
{
  end_row (data, FALSE, NULL);
}

#define STATE_FORMAT "(u@autxxx@auuuuux@amsdmsb)"

static GVariant *
save_sets (const guint32 *sets)
{
  return g_variant_new_fixed_array (G_VARIANT_TYPE_UINT32, sets, SG_N_RESULT_ITEMS, sizeof *sets);
}

static void
restore_sets (guint32 *sets, GVariant *saved, guint32 mapped)
{
  for (gsize i = 0; i < MIN (g_variant_n_children (saved), SG_N_RESULT_ITEMS); i++)
    {
      g_variant_get_child (saved, i, "u", &sets[i]);
      sets[i] &= mapped;
    }
}

static GVariant *
save (gpointer data)
{
  Reader *self = data;
  const Row *row = &self->row;
  const Habits *habits = &self->habits;
  GVariantBuilder values;

  g_variant_builder_init (&values, G_VARIANT_TYPE ("ams"));
  for (SgResultItem role = 0; role < SG_N_RESULT_ITEMS; role++)
    g_variant_builder_add (&values, "ms", self->values[role]);

  return g_variant_new (STATE_FORMAT, row->items, save_sets (row->earlier), row->origin.sequence,
                        row->origin.time, row->first_time, row->last_time,
                        save_sets (habits->earlier), habits->always, habits->ever, habits->previous,
                        habits->n_triggers, habits->previous_time, g_variant_builder_end (&values),
                        self->max_deviation, self->last_digest, self->expects_repeat);
}

static void
restore (gpointer data, GVariant *state)
{
  Reader *self = data;
  Row *row = &self->row;
  Habits *habits = &self->habits;
  g_autoptr (GVariant) row_order = NULL;
  g_autoptr (GVariant) usual_order = NULL;
  g_autoptr (GVariant) values = NULL;

  g_variant_get (state, STATE_FORMAT, &row->items, &row_order, &row->origin.sequence,
                 &row->origin.time, &row->first_time, &row->last_time, &usual_order,
                 &habits->always, &habits->ever, &habits->previous, &habits->n_triggers,
                 &habits->previous_time, &values, &self->max_deviation, &self->last_digest,
                 &self->expects_repeat);

  /* The user may have chosen other items since. */
  row->items &= self->mapped;
  habits->always &= self->mapped;
  habits->ever &= self->mapped;
  restore_sets (row->earlier, row_order, self->mapped);
  restore_sets (habits->earlier, usual_order, self->mapped);
  for (gsize role = 0; role < MIN (g_variant_n_children (values), SG_N_RESULT_ITEMS); role++)
    if (self->mapped & 1U << role)
      g_variant_get_child (values, role, "ms", &self->values[role]);
}

const SgResultReader sg_item_reader = {
  .name = "items",
  .state_type = "(uautxxxauuuuuxamsdmsb)",
  .new = reader_new,
  .free = reader_free,
  .seed = seed,
  .feed = feed,
  .interrupt = interrupt,
  .get_pending = get_pending,
  .finish = finish,
  .save = save,
  .restore = restore,
};
