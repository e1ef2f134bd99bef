/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "base/sg-number.h"
#include "quality/sg-digest.h"
#include "quality/sg-vocabulary.h"
#include "shop/results/sg-result-reader.h"
#include "shop/results/sg-table-limits.h"
#include "shop/results/sg-text-table.h"

#define MAX_REMEMBERED_ROWS 5000

typedef struct
{
  SgResultSink *sink;
  GPtrArray *tables;   /* SgDataItem */
  GHashTable *rows;    /* a table's id and a row's key → the digest of its cells */
  guint32 will_repeat; /* a bit for each table whose next value is its last one again */
} Reader;

static gpointer
reader_new (SgResultSink *sink)
{
  g_autoptr (GPtrArray) tables = g_ptr_array_new ();
  Reader *self;

  for (guint i = 0; i < sink->device->items->len; i++)
    if (g_str_equal (((SgDataItem *) sink->device->items->pdata[i])->type, "FEATURE_MEASUREMENT"))
      g_ptr_array_add (tables, sink->device->items->pdata[i]);
  if (tables->len == 0)
    return NULL;

  self = g_new0 (Reader, 1);
  self->sink = sink;
  self->tables = g_steal_pointer (&tables);
  self->rows = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  return self;
}

static void
reader_free (gpointer data)
{
  Reader *self = data;

  g_hash_table_unref (self->rows);
  g_ptr_array_unref (self->tables);
  g_free (self);
}

/* Returns whether the row differs from the last of its key. */
static gboolean
remember_row (Reader *self, const SgDataItem *table, const SgEntry *row)
{
  g_autoptr (GString) content = g_string_new (NULL);
  char *name = g_strconcat (table->id, " ", row->key, NULL);
  gboolean differs;
  char *digest;

  for (guint i = 0; i < row->n_cells; i++)
    sg_digest_add_text (content, row->cells[i].value);
  digest = sg_digest_compute (content);
  differs = g_strcmp0 (g_hash_table_lookup (self->rows, name), digest) != 0;

  if (g_hash_table_size (self->rows) == MAX_REMEMBERED_ROWS)
    g_hash_table_remove_all (self->rows);
  g_hash_table_insert (self->rows, name, digest);
  return differs;
}

static const char *
get_cell (const SgEntry *row, const char *names)
{
  return sg_entries_find (row->cells, row->n_cells, names);
}

static void
add_result (Reader *self, const SgObservation *observation, guint index)
{
  const SgEntry *row = &observation->set.entries[index];
  const char *type = get_cell (row, "measurementtype");
  const char *characteristic =
      get_cell (row, "characteristicpersistentid characteristicpersisitentid");
  const char *feature = get_cell (row, "featurepersistentid featurepersisitentid");
  g_autoptr (SgResult) result = sg_result_new ();

  sg_number_parse_typed (get_cell (row, "measurementvalue"), &result->actual);
  sg_status_parse (get_cell (row, "characteristicstatus"), &result->status);
  if (isnan (result->actual) && result->status == SG_STATUS_UNSTATED)
    return;

  result->feature = g_strdup (feature != NULL || characteristic != NULL ? feature : row->key);
  result->characteristic = g_strdup (characteristic != NULL ? characteristic : type);
  result->kind = sg_characteristic_kind_guess (type);
  result->unit = sg_unit_dup_symbol (get_cell (row, "measurementunits"));
  sg_table_limits_apply (self->sink, observation->item, row, type, result);
  sg_result_infer_natural_zero (result);

  sg_result_sink_add (self->sink, g_steal_pointer (&result),
                      (SgResultOrigin){ observation->sequence, observation->time }, index, NULL);
}

static gboolean
feed (gpointer data, const SgObservation *observation)
{
  Reader *self = data;
  guint32 bit;
  guint table;

  if (observation->kind != SG_VALUE_TABLE
      || !g_ptr_array_find (self->tables, observation->item, &table))
    return FALSE;

  bit = 1U << table % 32;
  for (guint i = 0; i < observation->set.n_entries; i++)
    {
      const SgEntry *row = &observation->set.entries[i];

      if (!row->removed
          && (remember_row (self, observation->item, row) || !(self->will_repeat & bit)))
        add_result (self, observation, i);
    }
  self->will_repeat &= ~bit;

  return TRUE;
}

static void
seed (gpointer data, const SgObservation *observation)
{
  Reader *self = data;

  if (observation->kind == SG_VALUE_TABLE
      && g_ptr_array_find (self->tables, observation->item, NULL))
    for (guint i = 0; i < observation->set.n_entries; i++)
      remember_row (self, observation->item, &observation->set.entries[i]);
}

static void
interrupt (gpointer data, SgBreak reason, const SgObservation *cause)
{
  Reader *self = data;

  if (reason == SG_BREAK_LINK || reason == SG_BREAK_RESTART)
    self->will_repeat = G_MAXUINT32;
}

#define STATE_TYPE "(ua{ss})"

static GVariant *
save (gpointer data)
{
  Reader *self = data;

  return g_variant_new ("(u@a{ss})", self->will_repeat, sg_text_table_save (self->rows));
}

static void
restore (gpointer data, GVariant *state)
{
  Reader *self = data;
  g_autoptr (GVariant) rows = NULL;

  g_variant_get (state, "(u@a{ss})", &self->will_repeat, &rows);
  sg_text_table_restore (self->rows, rows);
}

const SgResultReader sg_table_reader = {
  .name = "table",
  .state_type = STATE_TYPE,
  .new = reader_new,
  .free = reader_free,
  .seed = seed,
  .feed = feed,
  .interrupt = interrupt,
  .save = save,
  .restore = restore,
};
