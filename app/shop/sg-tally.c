/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/sg-tally.h"

#include <string.h>

#include "quality/sg-verdict.h"

/* The rows of parts may be mixed, but not across more parts than this. */
#define MAX_OPEN_PARTS 4096

typedef struct
{
  SgResult *worst;
  gboolean is_counted;
  SgVerdict counted_as;
  guint failed_in_round; /* 0 if it has not failed */
} Part;

struct _SgTally
{
  SgDeviceStatus *status;
  gint64 from;
  double share;
  GHashTable *parts; /* instance → Part */
  GQueue instances;  /* its keys, oldest first */
  GPtrArray *unseen; /* failed results */
  guint round;       /* acknowledgements so far, plus one */
};

static void
part_free (gpointer data)
{
  Part *part = data;

  sg_result_unref (part->worst);
  g_free (part);
}

static void
replace_result (SgResult **slot, SgResult *result)
{
  g_autoptr (SgResult) earlier = *slot;

  *slot = result != NULL ? sg_result_ref (result) : NULL;
}

SgTally *
sg_tally_new (SgDeviceStatus *status)
{
  SgTally *self = g_new0 (SgTally, 1);

  self->status = status;
  self->from = G_MININT64;
  self->share = 1;
  self->parts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, part_free);
  self->unseen = sg_result_array_new ();
  self->round = 1;
  return self;
}

void
sg_tally_free (SgTally *self)
{
  sg_tally_count_from (self, 0);
  g_ptr_array_unref (sg_tally_acknowledge (self));
  replace_result (&self->status->last_part, NULL);

  g_ptr_array_unref (self->unseen);
  g_queue_clear (&self->instances);
  g_hash_table_unref (self->parts);
  g_free (self);
}

void
sg_tally_set_share (SgTally *self, double share)
{
  self->share = share;
}

static Part *
get_part (SgTally *self, const SgResult *result)
{
  Part *part = g_hash_table_lookup (self->parts, result->instance);

  if (part != NULL)
    return part;

  while (self->instances.length >= self->share * MAX_OPEN_PARTS)
    g_hash_table_remove (self->parts, g_queue_pop_head (&self->instances));

  part = g_new0 (Part, 1);
  part->worst = sg_result_ref ((SgResult *) result);
  g_queue_push_tail (&self->instances, g_strdup (result->instance));
  g_hash_table_insert (self->parts, g_queue_peek_tail (&self->instances), part);
  return part;
}

static void
count (SgTally *self, const SgResult *result)
{
  SgDeviceStatus *status = self->status;
  Part *part = get_part (self, result);

  if (part->is_counted)
    status->part_counts[part->counted_as]--;
  part->counted_as = part->is_counted ? MAX (part->counted_as, result->verdict) : result->verdict;
  part->is_counted = TRUE;
  status->part_counts[part->counted_as]++;
  status->result_counts[result->verdict]++;
}

void
sg_tally_recount (SgTally *self, const SgResult *result)
{
  if (result->time >= self->from)
    count (self, result);
}

gboolean
sg_tally_add (SgTally *self, SgResult *result, gboolean is_live)
{
  SgDeviceStatus *status = self->status;
  Part *part = get_part (self, result);

  if (sg_result_is_worse (result, part->worst))
    replace_result (&part->worst, result);
  replace_result (&status->last_part, part->worst);
  if (is_live || result->time >= self->from)
    count (self, result);
  if (result->verdict != SG_VERDICT_FAIL)
    return FALSE;

  if (self->unseen->len >= self->share * SG_SHOP_MAX_ROWS)
    g_ptr_array_remove_range (self->unseen, 0, self->unseen->len / 2);
  g_ptr_array_add (self->unseen, sg_result_ref (result));
  replace_result (&status->unacknowledged, part->worst);
  if (part->failed_in_round == self->round)
    return FALSE;

  part->failed_in_round = self->round;
  status->n_unacknowledged++;
  return TRUE;
}

GPtrArray *
sg_tally_acknowledge (SgTally *self)
{
  GPtrArray *seen = self->unseen;

  self->unseen = sg_result_array_new ();
  self->round++;
  self->status->n_unacknowledged = 0;
  replace_result (&self->status->unacknowledged, NULL);
  return seen;
}

void
sg_tally_count_from (SgTally *self, gint64 time)
{
  GHashTableIter iter;
  gpointer part;

  self->from = time;
  memset (self->status->result_counts, 0, sizeof self->status->result_counts);
  memset (self->status->part_counts, 0, sizeof self->status->part_counts);

  g_hash_table_iter_init (&iter, self->parts);
  while (g_hash_table_iter_next (&iter, NULL, &part))
    ((Part *) part)->is_counted = FALSE;
}
