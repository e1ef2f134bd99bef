/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "agent/sg-agent-routes.h"

#include <libsoup/soup.h>
#include <string.h>

#include "agent/sg-agent-documents.h"

#define DEFAULT_COUNT              100
#define DEFAULT_HEARTBEAT_MS       10000
#define MIN_PERIOD_MS              10
#define MAX_PERIOD_MS              600000
#define MAX_ASSET_BYTES_PER_ANSWER ((gsize) 48 * 1024 * 1024)

/* The agent's errors are part of the protocol, read by programs on other
 * computers, and so are not translated. */
typedef struct
{
  SgAgentStore *store;
  GHashTable *parameters;
  const SgDevice *device;
  SgAgentAnswer answer;
} Request;

void
sg_agent_query_free (SgAgentQuery *self)
{
  g_free (self->filter);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgAgentQuery, sg_agent_query_free)

GPtrArray *
sg_agent_query_take (SgAgentQuery *self, const SgAgentStore *store)
{
  GPtrArray *observations = g_ptr_array_new ();

  while (self->from < sg_agent_buffer_get_next (store->buffer) && observations->len < self->count)
    {
      const SgObservation *observation = sg_agent_buffer_get (store->buffer, self->from++);

      if (self->filter[observation->item->index])
        g_ptr_array_add (observations, (gpointer) observation);
    }
  return observations;
}

static gboolean G_GNUC_PRINTF (4, 5)
    refuse (Request *self, guint status, const char *code, const char *format, ...)
{
  g_autofree char *message = NULL;
  va_list arguments;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  self->answer.status = status;
  self->answer.document = sg_agent_write_error (self->store, code, message);
  return FALSE;
}

static const char *
get_parameter (const Request *self, const char *name)
{
  return self->parameters != NULL ? g_hash_table_lookup (self->parameters, name) : NULL;
}

/* Leaves the value as it is when the parameter is absent. */
static gboolean
read_number (Request *self, const char *name, gint64 minimum, gint64 maximum, gint64 *value)
{
  const char *text = get_parameter (self, name);
  g_autoptr (GError) error = NULL;

  if (text == NULL || g_ascii_string_to_signed (text, 10, minimum, maximum, value, &error))
    return TRUE;
  if (error->code == G_NUMBER_PARSER_ERROR_OUT_OF_BOUNDS)
    return refuse (self, SOUP_STATUS_BAD_REQUEST, "OUT_OF_RANGE",
                   "'%s' must be from %" G_GINT64_FORMAT " to %" G_GINT64_FORMAT, name, minimum,
                   maximum);
  return refuse (self, SOUP_STATUS_BAD_REQUEST, "INVALID_REQUEST", "'%s' must be a whole number",
                 name);
}

static gboolean
select_device (Request *self, const char *name)
{
  self->device =
      sg_device_model_find_device (sg_agent_devices_get_model (self->store->devices), name);
  return self->device != NULL
         || refuse (self, SOUP_STATUS_NOT_FOUND, "NO_DEVICE", "There is no device '%s'", name);
}

static SgAgentQuery *
read_query (Request *self)
{
  g_autoptr (SgAgentQuery) query = g_new0 (SgAgentQuery, 1);
  const char *path = get_parameter (self, "path");
  gint64 heartbeat = DEFAULT_HEARTBEAT_MS;
  gint64 interval = 0;

  if (!read_number (self, "interval", 0, MAX_PERIOD_MS, &interval)
      || !read_number (self, "heartbeat", MIN_PERIOD_MS, MAX_PERIOD_MS, &heartbeat))
    return NULL;
  query->interval = interval * G_TIME_SPAN_MILLISECOND;
  query->heartbeat = heartbeat * G_TIME_SPAN_MILLISECOND;
  query->filter = sg_agent_devices_select (self->store->devices, self->device, path);
  if (query->filter == NULL)
    {
      refuse (self, SOUP_STATUS_BAD_REQUEST, "INVALID_PATH", "The path selects no data item: %s",
              path);
      return NULL;
    }
  return g_steal_pointer (&query);
}

static void
answer_current (Request *self)
{
  g_autoptr (SgAgentQuery) query = read_query (self);
  gint64 at = (gint64) sg_agent_buffer_get_next (self->store->buffer) - 1;

  if (query == NULL
      || !read_number (self, "at", (gint64) sg_agent_buffer_get_first (self->store->buffer), at,
                       &at))
    return;
  query->is_current = TRUE;
  query->interval = MAX (query->interval, MIN_PERIOD_MS * G_TIME_SPAN_MILLISECOND);
  if (get_parameter (self, "interval") == NULL)
    self->answer.document = sg_agent_write_current (self->store, query->filter, at);
  else if (get_parameter (self, "at") != NULL)
    refuse (self, SOUP_STATUS_BAD_REQUEST, "INVALID_REQUEST",
            "'at' cannot be used with 'interval'");
  else
    self->answer.stream = g_steal_pointer (&query);
}

/* A negative count, or "to", asks for the observations that end at a place. */
static void
answer_backwards (Request *self, const SgAgentQuery *query, guint64 lowest, guint64 end)
{
  g_autoptr (GPtrArray) observations = g_ptr_array_new ();
  guint64 start = end;

  for (guint found = 0; start > lowest && found < query->count; start--)
    found += query->filter[sg_agent_buffer_get (self->store->buffer, start - 1)->item->index];
  for (; start < end; start++)
    if (query->filter[sg_agent_buffer_get (self->store->buffer, start)->item->index])
      g_ptr_array_add (observations, (gpointer) sg_agent_buffer_get (self->store->buffer, start));
  self->answer.document = sg_agent_write_streams (self->store, observations, end);
}

static void
answer_sample (Request *self)
{
  g_autoptr (SgAgentQuery) query = read_query (self);
  g_autoptr (GPtrArray) observations = NULL;
  gint64 first = (gint64) sg_agent_buffer_get_first (self->store->buffer);
  gint64 next = (gint64) sg_agent_buffer_get_next (self->store->buffer);
  gint64 size = sg_agent_buffer_get_size (self->store->buffer);
  gboolean streams = get_parameter (self, "interval") != NULL;
  gint64 count = MIN (DEFAULT_COUNT, size);
  gint64 from = 0;
  gint64 to = 0;

  /* The standard lets from=0 mean the oldest. */
  if (query == NULL || !read_number (self, "count", streams ? 1 : -size, size, &count)
      || !read_number (self, "to", first, next - 1, &to)
      || (g_strcmp0 (get_parameter (self, "from"), "0") != 0
          && !read_number (self, "from", first, next, &from)))
    return;
  query->from = MAX (from, first);
  query->count = (guint) ABS (count);
  if (count == 0)
    refuse (self, SOUP_STATUS_BAD_REQUEST, "OUT_OF_RANGE", "'count' must not be 0");
  else if (streams)
    self->answer.stream = g_steal_pointer (&query);
  else if (to != 0)
    answer_backwards (self, query, query->from, to + 1);
  else if (count < 0)
    answer_backwards (self, query, first, from != 0 ? MIN (from + 1, next) : next);
  else
    {
      observations = sg_agent_query_take (query, self->store);
      self->answer.document = sg_agent_write_streams (self->store, observations, query->from);
    }
}

static void
answer_asset_list (Request *self)
{
  g_autoptr (GPtrArray) assets = g_ptr_array_new ();
  gboolean with_removed = g_strcmp0 (get_parameter (self, "removed"), "true") == 0;
  const char *type = get_parameter (self, "type");
  gint64 count = DEFAULT_COUNT;
  gsize n_bytes = 0;

  if (!read_number (self, "count", 1, G_MAXINT, &count))
    return;
  for (const GList *link = sg_agent_assets_list (self->store->assets);
       link != NULL && assets->len < count; link = link->next)
    {
      SgHeldAsset *asset = link->data;

      if ((asset->removed && !with_removed) || (type != NULL && !g_str_equal (type, asset->type))
          || (self->device != NULL && self->device != asset->device))
        continue;
      n_bytes += strlen (asset->xml);
      if (n_bytes > MAX_ASSET_BYTES_PER_ANSWER && assets->len > 0)
        break;
      g_ptr_array_add (assets, asset);
    }
  self->answer.document = sg_agent_write_assets (self->store, assets);
}

static void
answer_assets_by_id (Request *self, const char *encoded_ids)
{
  g_autoptr (GPtrArray) assets = g_ptr_array_new ();
  g_auto (GStrv) ids = g_strsplit (encoded_ids, ";", -1);

  for (guint i = 0; ids[i] != NULL; i++)
    {
      g_autofree char *id = g_uri_unescape_string (ids[i], NULL);
      SgHeldAsset *asset = id != NULL ? sg_agent_assets_find (self->store->assets, id) : NULL;

      if (asset == NULL)
        {
          refuse (self, SOUP_STATUS_NOT_FOUND, "ASSET_NOT_FOUND", "There is no asset '%s'",
                  id != NULL ? id : ids[i]);
          return;
        }
      if (!g_ptr_array_find (assets, asset, NULL))
        g_ptr_array_add (assets, asset);
    }
  self->answer.document = sg_agent_write_assets (self->store, assets);
}

static void
answer_probe (Request *self)
{
  self->answer.document = sg_agent_write_probe (self->store, self->device);
}

typedef void (*Route) (Request *self);

static Route
find_route (const char *name)
{
  static const struct
  {
    const char *name;
    Route route;
  } routes[] = {
    { "", answer_probe },        { "probe", answer_probe },      { "current", answer_current },
    { "sample", answer_sample }, { "asset", answer_asset_list }, { "assets", answer_asset_list },
  };

  for (guint i = 0; i < G_N_ELEMENTS (routes); i++)
    if (g_str_equal (routes[i].name, name))
      return routes[i].route;
  return NULL;
}

SgAgentAnswer
sg_agent_answer (SgAgentStore *store, const char *path, GHashTable *parameters)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&store->lock);
  g_auto (GStrv) segments = g_strsplit (path + strspn (path, "/"), "/", 2);
  const char *first = segments[0] != NULL ? segments[0] : "";
  const char *rest = segments[0] != NULL && segments[1] != NULL ? segments[1] : "";
  g_autofree char *device = g_uri_unescape_string (first, NULL);
  Request request = { .store = store, .parameters = parameters, .answer.status = SOUP_STATUS_OK };
  const char *device_parameter = get_parameter (&request, "device");

  if (find_route (first) == answer_asset_list && rest[0] != '\0')
    answer_assets_by_id (&request, rest);
  else if (find_route (first) != NULL && rest[0] == '\0')
    {
      if (device_parameter == NULL || select_device (&request, device_parameter))
        find_route (first) (&request);
    }
  else if (find_route (rest) == NULL || device == NULL)
    refuse (&request, SOUP_STATUS_NOT_FOUND, "INVALID_URI", "There is nothing at %s", path);
  else if (select_device (&request, device))
    find_route (rest) (&request);
  return request.answer;
}
