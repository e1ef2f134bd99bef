/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-step-reader.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-units.h"
#include "program/step/sg-step-tool.h"
#include "program/step/sg-step-workpiece.h"

#define ASSUMED_NOSE_RADIUS_MM 0.8
#define ASSUMED_BLADE_WIDTH_MM 3
#define MAX_ROTATING_TOOL_MM   250
#define MAX_NOTES              1000

static gboolean
refuse_other_schema (const SgPart21 *file, const char *file_name, GError **error)
{
  const SgAttribute *schemas =
      sg_entity_get_attribute (sg_part21_find_header (file, "FILE_SCHEMA"), 1);
  const char *schema = sg_attribute_get_text (sg_attribute_get_item (schemas, 0));

  if (*schema == '\0')
    schema = _ ("none given");

  if (sg_part21_find_instance (file, "PRODUCT_DEFINITION_SHAPE") != NULL
      || sg_part21_find_instance (file, "ADVANCED_FACE") != NULL)
    return sg_set_error_at (
        error, SG_ERROR_UNSUPPORTED, file_name, 0,
        _ ("This is a CAD model in STEP (schema: %s). It holds a shape but no machining steps: "
           "export STEP-NC or G-code from a CAM system instead"),
        schema);

  return sg_set_error_at (error, SG_ERROR_UNSUPPORTED, file_name, 0,
                          _ ("This STEP file (schema: %s) holds no STEP-NC project or workplan"),
                          schema);
}

/* An angle that is a few units at most and no round number is in radians. */
static gboolean
has_radians (const SgPart21 *file)
{
  static const struct
  {
    const char *type;
    guint position;
  } angles[] = {
    { "MILLING_TOOL_DIMENSION", 2 }, { "TOOL_DIMENSION", 2 },
    { "CONICAL_HOLE_BOTTOM", 1 },    { "VEE_PROFILE", 3 },
    { "CIRCULAR_PATTERN", 6 },       { "PLUNGE_RAMP", 2 },
    { "PLUNGE_HELIX", 3 },           { "PARTIAL_CIRCULAR_PROFILE", 3 },
  };
  gboolean is_any_odd = FALSE;

  for (guint i = 0; i < sg_part21_get_n_instances (file); i++)
    for (guint j = 0; j < G_N_ELEMENTS (angles); j++)
      {
        double angle = fabs (sg_entity_get_number (
            sg_entity_as (sg_part21_get_instance (file, i), angles[j].type), angles[j].position));

        if (angle > 2 * G_PI + 0.01)
          return FALSE;
        is_any_odd |= fabs (angle * 100 - round (angle * 100)) > 1e-6;
      }

  return is_any_odd;
}

static void
settle_units (SgStepSource *self)
{
  static const char *const length_units[] = { "mm", "inch", NULL };
  static const char *const angle_units[] = { "degree", "radian", NULL };
  SgStepUnit declared =
      sg_ap238_read_context (sg_part21_find_instance (self->file, "GLOBAL_UNIT_ASSIGNED_CONTEXT"));

  self->length_unit = declared.mm;
  self->angle_unit = isnan (declared.degrees) ? 1 : declared.degrees;

  if (isnan (declared.mm))
    self->length_unit = sg_units_get_mm (sg_read_options_assume (
        self->options, self->plan, "length-unit", "mm", length_units,
        _ ("The file does not give its unit of length. The standard’s is mm.")));

  if (!sg_step_source_is_ap238 (self)
      && g_str_equal (
          sg_read_options_assume (
              self->options, self->plan, "angle-unit", angle_units[has_radians (self->file)],
              angle_units,
              _ ("The unit of the angles is judged from their size. The standard’s is the degree.")),
          "radian"))
    self->angle_unit = sg_degrees (1);
}

static void
read_header (SgStepSource *self)
{
  const SgAttribute *notes =
      sg_entity_get_attribute (sg_part21_find_header (self->file, "FILE_DESCRIPTION"), 1);
  guint dangling_line = sg_part21_get_dangling_line (self->file);

  for (guint i = 0; i < MIN (sg_attribute_get_length (notes), MAX_NOTES); i++)
    g_ptr_array_add (self->plan->notes,
                     g_strdup (sg_attribute_get_text (sg_attribute_get_item (notes, i))));

  if (dangling_line > 0)
    sg_plan_warn (
        self->plan, dangling_line, "%s",
        _ ("This refers to an instance that is not in the file, and there may be more such references."));
}

/* The first workplan that no other contains. */
static const SgEntity *
find_top_workplan (const SgPart21 *file, const char *type)
{
  for (guint i = 0; i < sg_part21_get_n_instances (file); i++)
    {
      const SgEntity *instance = sg_part21_get_instance (file, i);

      if (sg_entity_is (instance, type) && sg_entity_find_user (instance, "WORKPLAN", 2) == NULL
          && sg_entity_find_user (instance, "MACHINING_PROCESS_SEQUENCE_RELATIONSHIP", 4) == NULL)
        return instance;
    }

  return sg_part21_find_instance (file, type);
}

static const SgEntity *
read_ap238_project (SgStepSource *self, const SgEntity *project)
{
  const SgEntity *definition = sg_entity_find_user (
      sg_entity_find_user (project, "PRODUCT_DEFINITION_FORMATION", 3), "PRODUCT_DEFINITION", 3);
  SgEntityUsers associations = sg_entity_list_users (definition, "PROCESS_PRODUCT_ASSOCIATION", 3);
  const SgEntity *association;

  sg_step_workpiece_read (
      self,
      sg_entity_follow (
          sg_entity_find_user (definition, "MACHINING_PROJECT_WORKPIECE_RELATIONSHIP", 4), 5));

  while ((association = sg_entity_users_next (&associations)) != NULL)
    if (sg_entity_has_text (sg_entity_follow (association, 4), 1, "machining"))
      return sg_entity_follow (sg_entity_follow (association, 4), 3);

  return NULL;
}

static const SgEntity *
read_iso_project (SgStepSource *self, const SgEntity *project)
{
  const SgEntity *workpiece = sg_entity_follow_item (project, 3, 0);

  sg_step_workpiece_read (
      self, workpiece != NULL ? workpiece : sg_part21_find_instance (self->file, "WORKPIECE"));
  return sg_entity_follow (project, 2);
}

GArray *
sg_step_source_open (SgStepSource *self,
                     const SgPart21 *file,
                     const char *file_name,
                     const SgReadOptions *options,
                     gboolean with_inactive,
                     SgProgress *progress,
                     GError **error)
{
  /* Schema names vary too much to go by. */
  gboolean is_ap238 = sg_part21_find_instance (file, "MACHINING_WORKPLAN") != NULL;
  const SgEntity *project =
      sg_part21_find_instance (file, is_ap238 ? "MACHINING_PROJECT" : "PROJECT");
  const SgEntity *workplan;

  *self = (SgStepSource){
    .file = file,
    .options = options,
    .plan = sg_plan_new (file_name, is_ap238 ? SG_PROGRAM_AP238 : SG_PROGRAM_ISO14649),
    .tools = g_hash_table_new (NULL, NULL),
    .described_tools = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
    .technologies = g_hash_table_new_full (NULL, NULL, NULL, g_free),
  };

  settle_units (self);
  read_header (self);
  sg_plan_set_name (self->plan, sg_entity_get_text (project, 1));

  workplan = is_ap238 ? read_ap238_project (self, project) : read_iso_project (self, project);
  if (workplan == NULL)
    workplan = find_top_workplan (file, is_ap238 ? "MACHINING_WORKPLAN" : "WORKPLAN");
  if (workplan == NULL)
    {
      refuse_other_schema (file, file_name, error);
      return NULL;
    }

  return sg_step_draft_read (self, workplan, with_inactive, progress, error);
}

void
sg_step_source_clear (SgStepSource *self)
{
  g_clear_pointer (&self->plan, sg_plan_unref);
  g_clear_pointer (&self->tools, g_hash_table_unref);
  g_clear_pointer (&self->described_tools, g_hash_table_unref);
  g_clear_pointer (&self->technologies, g_hash_table_unref);
}

/* What a path must be made with, and the file does not say. */
static void
settle_tool (SgStepSource *self, const SgWorkingstep *step)
{
  SgTool *tool = (SgTool *) step->tool;

  if (tool == NULL || step->operation == NULL)
    return;

  if (tool->diameter > MAX_ROTATING_TOOL_MM)
    sg_plan_warn (self->plan, 0,
                  _ ("Tool %d is %.0f mm wide. Check that the file’s units are right."),
                  tool->number, tool->diameter);
  for (guint i = 0; i < step->operation->features->len; i++)
    tool->is_internal |=
        sg_tool_is_for_lathe (tool)
        && ((const SgFeature *) g_ptr_array_index (step->operation->features, i))->is_internal;

  if (!tool->is_assumed || step->path != NULL
      || sg_read_options_find_tool (self->options, tool->number) != NULL)
    return;

  if (tool->kind == SG_TOOL_TURNING)
    tool->corner_radius = sg_read_options_assume_number (
        self->options, self->plan, "nose-radius", ASSUMED_NOSE_RADIUS_MM,
        _ ("Some turning tools give no nose radius, and are taken to have this many mm."));
  else
    tool->width = sg_read_options_assume_number (
        self->options, self->plan, "blade-width", ASSUMED_BLADE_WIDTH_MM,
        _ ("Some grooving tools give no width, and are taken to have this many mm."));
}

SgPlan *
sg_step_read (const char *text,
              const char *file_name,
              const SgReadOptions *options,
              SgProgress *progress,
              GError **error)
{
  g_autoptr (SgPart21) file = sg_part21_parse (text, file_name, progress, error);
  g_auto (SgStepSource) source = { 0 };
  g_autoptr (GArray) drafts =
      file != NULL ? sg_step_source_open (&source, file, file_name, options, FALSE, progress, error)
                   : NULL;
  SgStepUnits units;

  if (drafts == NULL)
    return NULL;
  if (drafts->len == 0)
    sg_plan_warn (source.plan, 0, "%s", _ ("The workplan has no steps."));
  if (options->machine != SG_MACHINE_UNKNOWN)
    source.plan->machine = options->machine;

  sg_step_number_tools (source.plan);
  units = sg_step_units_infer (&source);

  for (guint i = 0; i < drafts->len; i++)
    {
      const SgDraftStep *draft = &g_array_index (drafts, SgDraftStep, i);

      if (!sg_progress_update (progress, 1, error)
          || !sg_step_draft_finish (&source, draft, &units, error))
        return NULL;
      settle_tool (&source, draft->step);
    }

  sg_step_workpiece_settle_stock (&source);
  sg_step_workpiece_settle_sides (&source);
  return g_steal_pointer (&source.plan);
}
