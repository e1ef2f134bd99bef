/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-step-operation.h"

#include <string.h>

#include "base/sg-text.h"

#define PERCENT    100.0
#define MAX_FACTOR 10.0
#define MAX_DWELL  3600.0

/* The attribute counts by which the 2002 draft of the turning parts is told from the later
 * edition. */
#define LATER_UNIDIRECTIONAL_SIZE    11
#define LATER_GROOVING_STRATEGY_SIZE 6

/* The first word that the type, followed by AP238's description, contains decides. */
static const struct
{
  const char *word;
  SgOperationKind kind;
} kinds[] = {
  { "facing", SG_OPERATION_FACING },
  { "contouring", SG_OPERATION_CONTOURING },
  { "grooving", SG_OPERATION_GROOVING },
  { "cuttingin", SG_OPERATION_GROOVING },
  { "freeform", SG_OPERATION_OTHER },
  { "bottomandside", SG_OPERATION_MILLING },
  { "plane", SG_OPERATION_MILLING },
  { "side", SG_OPERATION_SIDE_MILLING },
  { "centerdrilling", SG_OPERATION_CENTER_DRILLING },
  { "countersinking", SG_OPERATION_CENTER_DRILLING },
  { "threaddrilling", SG_OPERATION_TAPPING },
  { "tapping", SG_OPERATION_TAPPING },
  { "drilling", SG_OPERATION_DRILLING },
  { "reaming", SG_OPERATION_REAMING },
  { "backboring", SG_OPERATION_OTHER },
  { "boring", SG_OPERATION_BORING },
};

static char *
dup_folded_type (const SgStepSource *source, const SgEntity *entity)
{
  g_autofree char *type =
      g_strconcat (sg_entity_get_type (entity),
                   sg_step_source_is_ap238 (source) ? sg_entity_get_text (entity, 2) : "", NULL);

  return sg_text_fold (type);
}

static double
get_size (const SgStepSource *source, const SgEntity *entity, guint position, const char *name)
{
  return sg_step_or_zero (sg_step_get_length (source, entity, position, name));
}

/* The standard's examples write ratios in per cent, and other files as fractions. */
static double
get_ratio (const SgStepSource *source,
           const SgEntity *entity,
           guint position,
           const char *name,
           double largest_fraction)
{
  double ratio = sg_step_or_zero (sg_step_get_number (source, entity, position, name));

  if (ratio > largest_fraction)
    ratio /= PERCENT;
  return ratio <= largest_fraction ? ratio : 0;
}

static double
get_time (const SgStepSource *source, const SgEntity *entity, guint position, const char *name)
{
  SgStepMeasure time = sg_step_get_measure (source, entity, position, name);

  return MIN (sg_step_or_zero (time.number * (isnan (time.unit.seconds) ? 1 : time.unit.seconds)),
              MAX_DWELL);
}

static SgToolEntry
read_entry (const SgStepSource *source, const SgEntity *entry)
{
  g_autofree char *type = dup_folded_type (source, entry);

  if (strstr (type, "helix") != NULL)
    return (SgToolEntry){ SG_ENTRY_HELIX,
                          sg_step_or_zero (sg_step_get_angle (source, entry, 3, "plunge angle")),
                          get_size (source, entry, 2, "plunge radius") };
  if (strstr (type, "ramp") != NULL || strstr (type, "zigzag") != NULL)
    return (SgToolEntry){ SG_ENTRY_RAMP,
                          sg_step_or_zero (sg_step_get_angle (source, entry, 2, "plunge angle")) };
  if (strstr (type, "retractangle") != NULL)
    return (SgToolEntry){ SG_ENTRY_ANGLE,
                          sg_step_or_zero (sg_step_get_angle (source, entry, 2, "travel angle")),
                          get_size (source, entry, 3, "travel length") };
  if (strstr (type, "retracttangent") != NULL)
    return (SgToolEntry){ SG_ENTRY_TANGENT, 0, get_size (source, entry, 2, "travel radius") };

  return (SgToolEntry){ SG_ENTRY_PLUNGE };
}

static SgStrategy
read_strategy_kind (const SgStepSource *source, const SgEntity *strategy)
{
  g_autofree char *type = dup_folded_type (source, strategy);

  if (strstr (type, "unidirectional") != NULL)
    return SG_STRATEGY_UNIDIRECTIONAL;
  if (strstr (type, "bidirectional") != NULL)
    return SG_STRATEGY_BIDIRECTIONAL;
  return strstr (type, "contour") != NULL ? SG_STRATEGY_CONTOUR : SG_STRATEGY_DEFAULT;
}

static void
read_milling (const SgStepSource *source,
              const SgEntity *entity,
              const char *type,
              SgOperation *operation)
{
  const SgEntity *strategy = sg_step_get_part (source, entity, 12, "machining");
  gboolean is_plane = strstr (type, "plane") != NULL;

  operation->approach = read_entry (source, sg_step_get_part (source, entity, 10, "approach"));
  operation->strategy = read_strategy_kind (source, strategy);
  operation->overlap = get_ratio (source, strategy, 1, "overlap ratio", 1);
  operation->feed_direction = sg_step_get_direction (source, strategy, 3, "feed direction");
  operation->is_conventional =
      sg_step_says (source, strategy, 4, "cutmode", "conventional")
      || sg_step_says (source, strategy, 6, "spiral cutmode", "conventional");

  sg_operation_add_pass_depth (operation, get_size (source, entity, 13, "axial cutting depth"));
  operation->overcut = get_size (source, entity, 9, "overcut length");
  operation->stepover = is_plane ? 0 : get_size (source, entity, 14, "radial cutting depth");
  operation->allowance = get_size (source, entity, 15, "allowance side");
  operation->floor_allowance = get_size (source, entity, is_plane ? 14 : 16, "allowance bottom");
}

static void
read_drilling (const SgStepSource *source,
               const SgEntity *entity,
               const char *type,
               SgOperation *operation)
{
  const SgEntity *strategy = sg_step_get_part (source, entity, 14, "machining");
  SgStepGeometry start = sg_step_get_geometry (source, entity, 5, "cut start point", NULL);
  SgVector start_point = sg_step_read_point (start.entity, start.length_unit);

  operation->overcut = get_size (source, entity, 9, "overcut length");
  operation->hole_depth = get_size (source, entity, 10, "cutting depth");
  operation->dwell = get_time (source, entity, 12, "dwell time bottom");
  operation->retract_feed_factor =
      get_ratio (source, entity, 13, "feedrate on retract", MAX_FACTOR);

  /* A cut that takes over from an earlier one counts its depth from where it starts. */
  if (operation->hole_depth > 0 && start_point.z < 0)
    operation->hole_depth -= start_point.z;

  operation->hole_start = (SgDrillingZone){
    get_size (source, strategy, 3, "depth of start"),
    get_ratio (source, strategy, 2, "reduced feedrate at start", 1),
    get_ratio (source, strategy, 1, "reduced cut at start", 1),
  };
  operation->hole_end = (SgDrillingZone){
    get_size (source, strategy, 6, "depth of end"),
    get_ratio (source, strategy, 5, "reduced feedrate at end", 1),
    get_ratio (source, strategy, 4, "reduced cut at end", 1),
  };

  if (strstr (type, "multistep") != NULL)
    {
      operation->lift = get_size (source, entity, 15, "retract distance");
      sg_operation_add_pass_depth (operation, get_size (source, entity, 16, "first depth"));
      sg_operation_add_pass_depth (operation, get_size (source, entity, 17, "depth of step"));
    }
}

static void
read_groove_dwell (const SgStepSource *source, const SgEntity *entity, SgOperation *operation)
{
  guint last = sg_entity_get_n_attributes (entity);
  const SgEntity *dwell =
      sg_entity_follow (entity, sg_entity_follow (entity, last) != NULL ? last : last - 1);
  gboolean is_ap238 = sg_step_source_is_ap238 (source);

  if (is_ap238 || sg_entity_is (dwell, "DWELL_REVOLUTION"))
    operation->dwell_revolutions =
        get_time (source, is_ap238 ? entity : dwell, 1, "dwell revolution");
  if (is_ap238 || sg_entity_is (dwell, "DWELL_TIME"))
    operation->dwell = get_time (source, is_ap238 ? entity : dwell, 1, "dwell time");
}

/* Each entity shows its layout by its number of attributes, as writers mix the two. */
static void
read_turning (const SgStepSource *source, const SgEntity *entity, SgOperation *operation)
{
  const SgEntity *strategy = sg_step_get_part (source, entity, 11, "machining");
  guint size = sg_entity_get_n_attributes (strategy);
  gboolean is_later = size >= LATER_UNIDIRECTIONAL_SIZE;

  operation->approach = read_entry (source, sg_step_get_part (source, entity, 9, "approach"));
  operation->retract = read_entry (source, sg_step_get_part (source, entity, 10, "retract"));
  operation->allowance =
      get_size (source, entity, sg_entity_get_n_attributes (entity), "allowance");
  operation->strategy = read_strategy_kind (source, strategy);
  operation->overcut = get_size (source, strategy, 1, "overcut length");
  sg_step_get_lengths (source, strategy, 3, "cutting depth", operation->pass_depths);

  if (operation->kind == SG_OPERATION_GROOVING)
    {
      if (sg_step_source_is_ap238 (source) || sg_entity_type_contains (strategy, "GROOVING"))
        operation->stepover = get_size (
            source, strategy, size >= LATER_GROOVING_STRATEGY_SIZE ? 6 : 4, "travel distance");
      read_groove_dwell (source, entity, operation);
      return;
    }

  operation->feed_direction =
      sg_step_get_direction (source, strategy, is_later ? 5 : 4, "feed direction");
  operation->lift = get_size (source, strategy, is_later ? 9 : 8, "lift height");
}

SgOperation *
sg_step_operation_read (const SgStepSource *source, const SgEntity *entity)
{
  g_autofree char *type = dup_folded_type (source, entity);
  SgOperation *operation = sg_operation_new (SG_OPERATION_OTHER, sg_entity_get_type (entity));

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (strstr (type, kinds[i].word) != NULL)
      {
        operation->kind = kinds[i].kind;
        break;
      }

  operation->is_finishing = strstr (type, "finish") != NULL;
  operation->retract_height = get_size (source, entity, 4, "retract plane");

  if (sg_operation_is_turning (operation))
    read_turning (source, entity, operation);
  else if (operation->kind == SG_OPERATION_MILLING || operation->kind == SG_OPERATION_SIDE_MILLING)
    read_milling (source, entity, type, operation);
  else if (operation->kind != SG_OPERATION_OTHER)
    read_drilling (source, entity, type, operation);

  return operation;
}
