/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-machine.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-file.h"
#include "base/sg-number.h"

#define FORMAT_VERSION  1
#define MAX_LINES       10000
#define HEADER_GROUP    "machine"
#define RESOURCE_FORMAT "/org/shopgauge/Shopgauge/machines/%s.machine"

/* Profiles are key files, but GKeyFile cannot say on which line a key stands. */
typedef struct
{
  const char *group;
  const char *key;
  const char *value;
  guint line;
} Entry;

static const char *const typical_parts[] = {
  [SG_MACHINE_PART_NONE] = "false",
  [SG_MACHINE_PART_POWER] = "power",
  [SG_MACHINE_PART_TIMING] = "timing",
};

static void
set_typical (SgMachine *self, const char *text)
{
  self->typical = g_ascii_strcasecmp (text, "true") == 0;
  for (SgMachinePart part = 0; part < G_N_ELEMENTS (typical_parts); part++)
    {
      if (g_ascii_strcasecmp (text, typical_parts[part]) == 0)
        self->typical_part = part;
    }
}

static const char *
get_kind_name (SgMachineKind kind)
{
  return kind == SG_MACHINE_LATHE ? "lathe" : "mill";
}

static SgMachineKind
parse_kind (const char *text)
{
  if (g_ascii_strcasecmp (text, "lathe") == 0)
    return SG_MACHINE_LATHE;

  return g_ascii_strcasecmp (text, "mill") == 0 ? SG_MACHINE_MILL : SG_MACHINE_UNKNOWN;
}

/* The entries point into @text. */
static GArray *
read_entries (char *text, const char *source, GError **error)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  Entry entry = { 0 };
  char *line;

  while ((line = sg_text_next_line (&text)) != NULL)
    {
      char *equals = strchr (sg_text_strip (line), '=');

      if (++entry.line > MAX_LINES)
        {
          sg_set_error_at (error, SG_ERROR_LIMIT, source, 0,
                           _ ("A machine profile may have at most %d lines"), MAX_LINES);
          return NULL;
        }
      if (*line == '\0' || *line == '#' || *line == ';')
        continue;

      if (*line == '[' && g_str_has_suffix (line, "]"))
        {
          line[strlen (line) - 1] = '\0';
          entry.group = sg_text_strip (line + 1);
          continue;
        }
      if (equals == NULL || entry.group == NULL)
        {
          sg_set_error_at (
              error, SG_ERROR_INVALID, source, entry.line,
              _ ("A machine profile has lines of KEY=VALUE under headings such as [machine]"));
          return NULL;
        }

      *equals = '\0';
      entry.key = sg_text_strip (line);
      entry.value = sg_text_strip (equals + 1);
      g_array_append_val (entries, entry);
    }

  return g_steal_pointer (&entries);
}

static gboolean
is_key (const Entry *entry, const char *group, const char *key)
{
  return g_ascii_strcasecmp (entry->group, group) == 0 && g_ascii_strcasecmp (entry->key, key) == 0;
}

static const Entry *
find_entry (GArray *entries, const char *group, const char *key)
{
  for (guint i = 0; i < entries->len; i++)
    {
      if (is_key (&g_array_index (entries, Entry, i), group, key))
        return &g_array_index (entries, Entry, i);
    }

  return NULL;
}

static gboolean
apply_entry (SgMachine *self, const Entry *entry, const char *source, GError **error)
{
  g_autoptr (GError) problem = NULL;

  if (is_key (entry, HEADER_GROUP, "format") || is_key (entry, HEADER_GROUP, "kind"))
    return TRUE;

  if (is_key (entry, HEADER_GROUP, "name"))
    sg_machine_set_name (self, entry->value);
  else if (is_key (entry, HEADER_GROUP, "typical"))
    set_typical (self, entry->value);
  else if (!sg_machine_set (self, entry->group, entry->key, entry->value, &problem))
    return sg_set_error_at (error, SG_ERROR_INVALID, source, entry->line, "%s", problem->message);

  return TRUE;
}

static gboolean
apply_entries (SgMachine *self, GArray *entries, const char *source, GError **error)
{
  const Entry *curve = find_entry (entries, "control", "feed_curve");

  for (guint i = 0; i < entries->len; i++)
    {
      if (!apply_entry (self, &g_array_index (entries, Entry, i), source, error))
        return FALSE;
    }

  /* The curve holds wherever in the file the block time stands. */
  return curve == NULL || apply_entry (self, curve, source, error);
}

static gboolean
read_header (GArray *entries, const char *source, SgMachineKind *kind, GError **error)
{
  const Entry *format = find_entry (entries, HEADER_GROUP, "format");
  const Entry *kind_entry = find_entry (entries, HEADER_GROUP, "kind");
  double version = 0;

  if (format == NULL || !sg_number_parse_typed (format->value, &version) || version < 1)
    return sg_set_error_at (error, SG_ERROR_INVALID, source, format != NULL ? format->line : 0,
                            _ ("A machine profile needs “format=1” under [machine]"));
  if (version > FORMAT_VERSION)
    return sg_set_error_at (error, SG_ERROR_NEWER_VERSION, source, format->line,
                            _ ("This machine profile is from a newer version of Shopgauge"));
  if (kind_entry == NULL || (*kind = parse_kind (kind_entry->value)) == SG_MACHINE_UNKNOWN)
    return sg_set_error_at (
        error, SG_ERROR_INVALID, source, kind_entry != NULL ? kind_entry->line : 0,
        _ ("A machine profile needs “kind=lathe” or “kind=mill” under [machine]"));

  return TRUE;
}

void
sg_machine_init_typical (SgMachine *self, SgMachineKind kind)
{
  g_autofree char *path = g_strdup_printf (RESOURCE_FORMAT, get_kind_name (kind));
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  g_autofree char *text = g_strdup (g_bytes_get_data (bytes, NULL));
  g_autoptr (GArray) entries = read_entries (text, path, NULL);

  *self = (SgMachine){ .kind = parse_kind (get_kind_name (kind)) };
  if (!apply_entries (self, entries, path, NULL))
    g_critical ("%s is broken", path);
}

gboolean
sg_machine_parse (SgMachine *self, const char *text, const char *source, GError **error)
{
  g_autofree char *copy = g_strdup (text);
  g_autofree char *name = g_path_get_basename (source);
  g_autoptr (GArray) entries = read_entries (copy, source, error);
  SgMachineKind kind = SG_MACHINE_UNKNOWN;
  SgMachine machine;

  if (entries == NULL || !read_header (entries, source, &kind, error))
    return FALSE;

  sg_machine_init_typical (&machine, kind);
  sg_machine_set_name (&machine, name);
  machine.typical = FALSE;
  if (!apply_entries (&machine, entries, source, error))
    return FALSE;

  *self = machine;
  return TRUE;
}

gboolean
sg_machine_load (SgMachine *self, const char *name_or_path, GError **error)
{
  g_autofree char *text = NULL;

  g_return_val_if_fail (name_or_path != NULL, FALSE);

  if (parse_kind (name_or_path) != SG_MACHINE_UNKNOWN)
    {
      sg_machine_init_typical (self, parse_kind (name_or_path));
      return TRUE;
    }

  text = sg_file_load_text (name_or_path, NULL, error);
  return text != NULL && sg_machine_parse (self, text, name_or_path, error);
}

static void
append_feed_curve (GString *text, const SgFeedCurve *curve)
{
  char spacing[SG_NUMBER_SIZE];
  char feed[SG_NUMBER_SIZE];

  for (guint i = 0; i < curve->n_points; i++)
    g_string_append_printf (text, "%s%s:%s%s", i == 0 ? "feed_curve=" : "",
                            sg_number_format (spacing, curve->spacing_mm[i]),
                            sg_number_format (feed, curve->feed_mm_min[i]),
                            i + 1 < curve->n_points ? ";" : "\n");
}

char *
sg_machine_to_text (const SgMachine *self)
{
  GString *text = g_string_new (NULL);
  guint n_constants;
  const SgConstant *constants = sg_machine_list_constants (&n_constants);
  char number[SG_NUMBER_SIZE];

  g_string_append_printf (text, "[" HEADER_GROUP "]\nformat=%d\nname=%s\nkind=%s\ntypical=%s\n",
                          FORMAT_VERSION, self->name, get_kind_name (self->kind),
                          self->typical ? "true" : typical_parts[self->typical_part]);

  for (guint i = 0; i < n_constants; i++)
    {
      if (i == 0 || !g_str_equal (constants[i].group, constants[i - 1].group))
        g_string_append_printf (text, "\n[%s]\n", constants[i].group);
      g_string_append_printf (text, "%s=%s\n", constants[i].key,
                              sg_number_format (number, sg_constant_get (&constants[i], self)));
      if (constants[i].offset == G_STRUCT_OFFSET (SgMachine, control.block_time_ms))
        append_feed_curve (text, &self->control.feed_curve);
    }

  return g_string_free (text, FALSE);
}

gboolean
sg_machine_save (const SgMachine *self, const char *path, GError **error)
{
  g_autofree char *text = sg_machine_to_text (self);

  return sg_file_save (path, text, -1, error);
}
