/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/samples/sg-item-rows.h"

#include "history/database/sg-query.h"

typedef struct
{
  SgDeviceModel *model;
  gint64 *rows;
} ModelRows;

static void
free_model_rows (gpointer data)
{
  ModelRows *known = data;

  sg_device_model_unref (known->model);
  g_free (known->rows);
  g_free (known);
}

GHashTable *
sg_item_rows_new_cache (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, free_model_rows);
}

gint64
sg_item_rows_store (SgDatabase *database, const SgRecordedItem *item)
{
  return sg_database_query_integer (
      database,
      "INSERT INTO items (agent, device, item, name, type, sub_type, units, component_kind,"
      " component_name, category, representation, is_demo)"
      " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (device, item, agent)"
      " DO UPDATE SET name = excluded.name, type = excluded.type, sub_type = excluded.sub_type,"
      " units = excluded.units, component_kind = excluded.component_kind,"
      " component_name = excluded.component_name, category = excluded.category,"
      " representation = excluded.representation, is_demo = excluded.is_demo RETURNING id",
      SG_SQL_VALUES (SG_SQL_NAME (item->agent), SG_SQL_NAME (item->device), SG_SQL_NAME (item->id),
                     SG_SQL_TEXT (item->name), SG_SQL_TEXT (item->type),
                     SG_SQL_TEXT (item->sub_type), SG_SQL_TEXT (item->units),
                     SG_SQL_TEXT (item->component_kind), SG_SQL_TEXT (item->component_name),
                     SG_SQL_INTEGER (item->category), SG_SQL_INTEGER (item->representation),
                     SG_SQL_INTEGER (item->is_demo)),
      0);
}

static gint64
store_data_item (SgDatabase *database, const char *agent, const SgDataItem *item)
{
  const SgRecordedItem borrowed = {
    .agent = (char *) agent,
    .device = (char *) item->device->name,
    .id = (char *) item->id,
    .name = (char *) item->name,
    .type = (char *) item->type,
    .sub_type = (char *) item->sub_type,
    .units = (char *) item->units,
    .component_kind = (char *) item->component->kind,
    .component_name = (char *) item->component->name,
    .category = item->category,
    .representation = item->representation,
    .is_demo = item->device->is_demo,
  };

  return sg_item_rows_store (database, &borrowed);
}

const gint64 *
sg_item_rows_for_model (SgDatabase *database,
                        GHashTable *cache,
                        const char *agent,
                        SgDeviceModel *model)
{
  ModelRows *known = g_hash_table_lookup (cache, agent);

  if (known != NULL && known->model == model)
    return known->rows;

  guint n_items = sg_device_model_get_n_items (model);

  known = g_new (ModelRows, 1);
  known->model = sg_device_model_ref (model);
  known->rows = g_new (gint64, n_items);
  for (guint i = 0; i < n_items; i++)
    known->rows[i] = store_data_item (database, agent, sg_device_model_get_item (model, i));

  g_hash_table_insert (cache, g_strdup (agent), known);
  return known->rows;
}

static void
free_item (gpointer data)
{
  SgRecordedItem *item = data;

  g_free (item->agent);
  g_free (item->device);
  g_free (item->id);
  g_free (item->name);
  g_free (item->type);
  g_free (item->sub_type);
  g_free (item->units);
  g_free (item->component_kind);
  g_free (item->component_name);
  g_free (item);
}

static GPtrArray *
list_items (SgDatabase *database, const char *device, const char *condition)
{
  GPtrArray *items = g_ptr_array_new_with_free_func (free_item);
  g_autoptr (SgQuery) query =
      sg_query_new ("SELECT id, agent, device, item, name, type, sub_type, units, component_kind,"
                    " component_name, category, representation, is_demo FROM items WHERE TRUE");

  sg_query_match (query, "device", device);
  sg_query_add (query, condition, NULL);
  sg_query_add (query, " ORDER BY id", NULL);

  g_autoptr (SgRows) rows = sg_query_run (query, database);
  while (sg_rows_next (rows))
    {
      SgRecordedItem *item = g_new0 (SgRecordedItem, 1);

      item->row = sg_rows_read_integer (rows);
      item->agent = g_strdup (sg_rows_read_text (rows));
      item->device = g_strdup (sg_rows_read_text (rows));
      item->id = g_strdup (sg_rows_read_text (rows));
      item->name = sg_rows_dup_text (rows);
      item->type = sg_rows_dup_text (rows);
      item->sub_type = sg_rows_dup_text (rows);
      item->units = sg_rows_dup_text (rows);
      item->component_kind = sg_rows_dup_text (rows);
      item->component_name = sg_rows_dup_text (rows);
      item->category = sg_rows_read_choice (rows, SG_CATEGORY_CONDITION);
      item->representation = sg_rows_read_choice (rows, SG_REPRESENTATION_TABLE);
      item->is_demo = sg_rows_read_integer (rows) != 0;
      g_ptr_array_add (items, item);
    }

  return items;
}

GPtrArray *
sg_item_rows_list (SgDatabase *database, const char *device)
{
  return list_items (database, device, "");
}

GPtrArray *
sg_item_rows_list_latest (SgDatabase *database, const char *device)
{
  return list_items (database, device,
                     " AND NOT EXISTS (SELECT 1 FROM items later WHERE later.device = items.device"
                     " AND later.item = items.item AND later.id > items.id)");
}
