/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/sg-program.h"

#include <glib/gi18n.h>
#include <string.h>

#include "base/sg-error.h"
#include "base/sg-file.h"
#include "base/sg-text.h"
#include "program/gcode/sg-gcode-reader.h"
#include "program/step/sg-step-reader.h"

#define RESOURCE_SCHEME "resource://"

GBytes *
sg_program_load (const char *path, GError **error)
{
  g_return_val_if_fail (path != NULL, NULL);

  if (g_str_has_prefix (path, RESOURCE_SCHEME))
    return g_resources_lookup_data (path + strlen (RESOURCE_SCHEME), G_RESOURCE_LOOKUP_FLAGS_NONE,
                                    error);

  return sg_file_load (path, error);
}

gboolean
sg_program_sniff (const char *text)
{
  return sg_part21_sniff (text) || sg_gcode_sniff (text, strlen (text));
}

static SgPlan *
read_text (GBytes *text,
           const char *file_name,
           const SgReadOptions *options,
           SgProgress *progress,
           GError **error)
{
  if (sg_part21_sniff (g_bytes_get_data (text, NULL)))
    return sg_step_read (g_bytes_get_data (text, NULL), file_name, options, progress, error);
  if (sg_gcode_sniff (g_bytes_get_data (text, NULL), g_bytes_get_size (text)))
    return sg_gcode_read (text, file_name, options, progress, error);

  sg_set_error_at (error, SG_ERROR_UNSUPPORTED, file_name, 0,
                   _ ("This is neither STEP-NC nor G-code"));
  return NULL;
}

/* The user's tool gives the shape; what it leaves unknown stays the program's. */
static void
apply_tool (SgPlan *plan, const SgTool *given)
{
  SgTool *tool = sg_plan_find_tool (plan, given->number);

  if (tool == NULL)
    {
      sg_plan_warn (plan, 0, _ ("The program has no tool %d."), given->number);
      return;
    }

  if (tool->kind != given->kind || !isnan (given->point_angle))
    tool->point_angle = given->point_angle;
  if (given->teeth > 0)
    tool->teeth = given->teeth;
  tool->kind = given->kind;
  tool->diameter = given->diameter;
  tool->corner_radius = given->corner_radius;
  tool->width = given->width;
  tool->is_assumed = FALSE;
}

static void
apply_options (SgPlan *plan, const SgReadOptions *options)
{
  /* The STEP-NC reader has used the stock already, and may have moved it to the features. */
  if (options->stock.kind != SG_STOCK_UNKNOWN && plan->format == SG_PROGRAM_GCODE)
    plan->stock = options->stock;

  if (options->material != NULL)
    sg_text_set (&plan->material, options->material);

  for (guint i = 0; i < options->tools->len; i++)
    apply_tool (plan, g_ptr_array_index (options->tools, i));
}

/* Takes @decoded, which is NULL after an error. */
static SgPlan *
read_decoded (char *decoded,
              const char *file_name,
              const SgReadOptions *options,
              SgProgress *progress,
              GError **error)
{
  g_autoptr (SgReadOptions) defaults = sg_read_options_new ();
  g_autoptr (GBytes) text = NULL;
  SgPlan *plan;

  if (decoded == NULL)
    return NULL;
  if (options == NULL)
    options = defaults;

  /* The terminator stays behind the bytes, for the readers' number scanning. */
  text = g_bytes_new_take (decoded, strlen (decoded));
  plan = read_text (text, file_name, options, progress, error);
  if (plan != NULL)
    apply_options (plan, options);
  return plan;
}

SgPlan *
sg_program_read (GBytes *bytes,
                 const char *file_name,
                 const SgReadOptions *options,
                 SgProgress *progress,
                 GError **error)
{
  g_return_val_if_fail (bytes != NULL, NULL);
  g_return_val_if_fail (file_name != NULL, NULL);

  return read_decoded (sg_text_decode (bytes, file_name, NULL, error), file_name, options, progress,
                       error);
}

SgPlan *
sg_program_open (const char *path,
                 const SgReadOptions *options,
                 SgProgress *progress,
                 GError **error)
{
  GBytes *bytes = sg_program_load (path, error);
  g_autofree char *name = NULL;
  char *decoded;

  if (bytes == NULL)
    return NULL;

  /* A large file is not held twice while it is read. */
  name = g_str_has_prefix (path, RESOURCE_SCHEME) ? g_path_get_basename (path)
                                                  : g_filename_display_name (path);
  decoded = sg_text_decode (bytes, name, NULL, error);
  g_bytes_unref (bytes);
  return read_decoded (decoded, name, options, progress, error);
}
