/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-ap238-writer.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "program/step/sg-ap238-document.h"
#include "program/step/sg-ap238-mapping.h"
#include "program/step/sg-step-source.h"

#define FLAT_MM 1e-7

#define ADD(...) sg_part21_writer_add (&self->document.writer, __VA_ARGS__)

typedef struct
{
  SgTechnology technology;
  SgToken name;
} WrittenTechnology;

typedef struct
{
  SgAp238Document document;
  const SgAp238Options *options;
  SgAp238Changes changes;
  SgToken functions[2]; /* without and with coolant */
  WrittenTechnology last;
  GArray *points;    /* of the polyline that is being gathered */
  GArray *tool_axes; /* one for each point, in a path that has them */
  GString *segments;
} Writing;

static SgToken
get_technology (Writing *self, const SgTechnology *technology)
{
  if (self->last.name.text[0] == '\0' || !sg_technology_equal (technology, &self->last.technology))
    self->last =
        (WrittenTechnology){ *technology,
                             sg_ap238_document_add_technology (&self->document, technology) };

  return self->last.name;
}

static void
relate_technology (Writing *self, SgToken action, const SgTechnology *technology)
{
  SgToken name = get_technology (self, technology);

  ADD ("MACHINING_TECHNOLOGY_RELATIONSHIP('','',%s,%s)", action.text, name.text);
  ADD ("MACHINING_FUNCTIONS_RELATIONSHIP('','',%s,%s)", action.text,
       self->functions[technology->coolant != FALSE].text);
}

static void
add_segment (Writing *self, SgToken curve, gboolean is_last)
{
  SgToken segment = ADD ("COMPOSITE_CURVE_SEGMENT(.%s.,.T.,%s)",
                         is_last ? "DISCONTINUOUS" : "CONTINUOUS", curve.text);

  sg_part21_writer_extend_list (&self->document.writer, self->segments, segment.text);
}

static void
flush_polyline (Writing *self, gboolean is_last)
{
  if (self->points->len > 1)
    add_segment (self, sg_part21_writer_add_polyline (&self->document.writer, self->points),
                 is_last);
  g_array_remove_range (self->points, 0, self->points->len - 1);
}

static void
add_arc (Writing *self, const SgMove *arc, gboolean is_last)
{
  SgVector center =
      sg_vector_advance (arc->center, arc->axis,
                         sg_vector_dot (sg_vector_subtract (arc->start, arc->center), arc->axis));
  SgVector radial = sg_vector_subtract (arc->start, center);
  SgToken placement, circle, start, end;

  flush_polyline (self, FALSE);
  placement = sg_ap238_document_add_placement (&self->document, center, arc->axis,
                                               sg_vector_normalize (radial));
  circle = ADD ("CIRCLE('',%s,%s)", placement.text,
                sg_part21_format_real (sg_vector_length (radial)).text);
  start = sg_part21_writer_add_vector (&self->document.writer, "CARTESIAN_POINT", arc->start);
  end = sg_part21_writer_add_vector (&self->document.writer, "CARTESIAN_POINT", arc->end);
  add_segment (
      self,
      ADD ("TRIMMED_CURVE('',%s,(%s),(%s),.T.,.CARTESIAN.)", circle.text, start.text, end.text),
      is_last);
  g_array_index (self->points, SgVector, 0) =
      sg_ap238_map_point (self->options, arc->end, &self->changes);
}

/* AP238 has no helix, a mapped circle is an ellipse, and tool axes need a point for each
 * direction. */
static gboolean
can_stay_an_arc (const Writing *self, const SgMove *move, gboolean has_tool_axis)
{
  return move->kind == SG_MOVE_ARC && self->options->map == NULL && !has_tool_axis
         && move->sweep <= 2 * G_PI
         && fabs (sg_vector_dot (sg_vector_subtract (move->end, move->start), move->axis))
                < FLAT_MM;
}

static void
extend_tool_axes (Writing *self, const SgMove *move)
{
  while (self->tool_axes->len < self->points->len)
    sg_outline_add (self->tool_axes,
                    sg_vector_length (move->tool_axis) > 0 ? move->tool_axis : SG_VECTOR_Z);
}

static void
add_curve_property (Writing *self, SgToken toolpath, const char *name, SgToken curve)
{
  sg_ap238_document_add_property (&self->document, toolpath, name, "REPRESENTATION", "", curve.text,
                                  self->document.geometric_context);
}

/* Writes the moves from @first up to @end. */
static void
write_curve (Writing *self, SgToken toolpath, const SgPath *path, guint first, guint end)
{
  gboolean has_tool_axis = sg_path_has_tool_axis (path);

  g_array_set_size (self->points, 0);
  g_array_set_size (self->tool_axes, 0);
  g_string_truncate (self->segments, 0);

  for (guint i = first; i < end && self->changes.n_points <= SG_STEP_MAX_POINTS; i++)
    {
      SgMove move;

      sg_path_get_move (path, i, &move);
      if (i == first)
        sg_outline_add (self->points,
                        sg_ap238_map_point (self->options, move.start, &self->changes));

      if (can_stay_an_arc (self, &move, has_tool_axis))
        add_arc (self, &move, i + 1 == end);
      else
        sg_ap238_map_move (self->options, &move, self->points, &self->changes);

      if (has_tool_axis)
        extend_tool_axes (self, &move);
    }

  if (self->segments->len > 0)
    flush_polyline (self, TRUE);
  add_curve_property (self, toolpath, "basic curve",
                      self->segments->len > 0
                          ? ADD ("COMPOSITE_CURVE('',(%s),.U.)", self->segments->str)
                          : sg_part21_writer_add_polyline (&self->document.writer, self->points));
  if (has_tool_axis)
    add_curve_property (self, toolpath, "tool axis",
                        sg_part21_writer_add_polyline (&self->document.writer, self->tool_axes));
  self->changes.n_curves++;
}

static SgToken
write_toolpath (Writing *self, const SgPath *path, const SgMove *move, guint first, guint end)
{
  static const char *const types[] = {
    [SG_ROLE_CUTTING] = "trajectory path", [SG_ROLE_AIR_FEED] = "non-contact",
    [SG_ROLE_APPROACH] = "approach",       [SG_ROLE_RETRACT] = "lift",
    [SG_ROLE_RAPID] = "connect",
  };
  SgAp238Document *document = &self->document;
  SgToken toolpath = ADD ("MACHINING_TOOLPATH('','%s','','')",
                          move->kind == SG_MOVE_DWELL ? "feedstop" : "cutter location trajectory");

  relate_technology (self, toolpath, &move->technology);
  sg_ap238_document_add_word (document, toolpath, "priority", "required");
  sg_ap238_document_add_word (document, toolpath, "trajectory type", types[move->role]);
  if (move->is_rapid)
    sg_ap238_document_add_property (
        document, toolpath, "speed profile", "MACHINING_TOOLPATH_SPEED_PROFILE_REPRESENTATION", "",
        ADD ("DESCRIPTIVE_REPRESENTATION_ITEM('','rapid')").text, document->plain_context);

  if (move->kind != SG_MOVE_DWELL)
    write_curve (self, toolpath, path, first, end);
  else
    sg_ap238_document_add_property (
        document, toolpath, "dwell", "REPRESENTATION", "",
        ADD (
            "(MEASURE_REPRESENTATION_ITEM() MEASURE_WITH_UNIT(TIME_MEASURE(%s),%s) REPRESENTATION_ITEM('') TIME_MEASURE_WITH_UNIT())",
            sg_part21_format_real (move->dwell).text, document->second.text)
            .text,
        document->plain_context);
  return toolpath;
}

/* Where the moves that can share a tool path with @move, the one at @first, end. */
static guint
find_run_end (const SgPath *path, const SgMove *move, guint first)
{
  guint end = first + 1;

  for (; end < sg_path_get_n_moves (path) && move->kind != SG_MOVE_DWELL; end++)
    {
      SgMove next;

      sg_path_get_move (path, end, &next);
      if (next.kind == SG_MOVE_DWELL || next.role != move->role || next.is_rapid != move->is_rapid
          || !sg_technology_equal (&next.technology, &move->technology))
        break;
    }

  return end;
}

static void
add_toolpath_feature (Writing *self, SgToken workingstep)
{
  SgToken feature = ADD ("INSTANCED_FEATURE('','toolpath','','toolpath',%s,.F.)",
                         self->document.workpiece_shape.text);
  SgToken process = ADD ("MACHINING_FEATURE_PROCESS('','machining','','')");

  ADD ("MACHINING_FEATURE_RELATIONSHIP('','machining',%s,%s)", workingstep.text, process.text);
  ADD ("PROCESS_PROPERTY_ASSOCIATION('','machining',%s,%s)",
       ADD ("PROPERTY_PROCESS('machining','machining',%s,'')", process.text).text, feature.text);
}

/* Returns the operation, or the rapid movement that a step without a tool becomes. */
static SgToken
write_step (Writing *self, const SgPlan *plan, const SgWorkingstep *step, guint position)
{
  g_autofree char *name = sg_part21_quote (step->name);
  gboolean is_rapid = step->tool == NULL && sg_path_measure (step->path).feed == 0;
  SgToken executable =
      ADD ("%s(%s,'%s','','')", is_rapid ? "MACHINING_RAPID_MOVEMENT" : "MACHINING_WORKINGSTEP",
           name, is_rapid ? "" : "machining");
  SgToken owner = executable;
  SgMove move;

  ADD ("MACHINING_PROCESS_SEQUENCE_RELATIONSHIP('','',%s,%s,%u.)", self->document.workplan.text,
       executable.text, position);
  sg_path_get_move (step->path, 0, &move);
  if (!is_rapid)
    {
      owner = ADD ("%s(%s,'','','')",
                   plan->machine == SG_MACHINE_LATHE ? "TURNING_TYPE_OPERATION"
                                                     : "FREEFORM_MILLING_OPERATION",
                   name);
      ADD ("MACHINING_OPERATION_RELATIONSHIP('','machining',%s,%s)", executable.text, owner.text);
      add_toolpath_feature (self, executable);
      relate_technology (self, owner, &move.technology);
    }

  for (guint first = 0, end;
       first < sg_path_get_n_moves (step->path) && self->changes.n_points <= SG_STEP_MAX_POINTS;
       first = end)
    {
      sg_path_get_move (step->path, first, &move);
      end = find_run_end (step->path, &move, first);
      ADD ("MACHINING_TOOLPATH_SEQUENCE_RELATIONSHIP('','',%s,%s,%u.)", owner.text,
           write_toolpath (self, step->path, &move, first, end).text, first + 1);
    }

  return owner;
}

static gboolean
check_step (const SgPlan *plan, const SgWorkingstep *step, GError **error)
{
  if (step->problem != NULL)
    return sg_set_error_at (error, SG_ERROR_UNSUPPORTED, plan->file_name, step->line,
                            _ ("The step “%s” cannot be written: %s"), step->name, step->problem);

  for (guint i = 0; step->path != NULL && i < sg_path_get_n_moves (step->path); i++)
    {
      SgMove move;

      sg_path_get_move (step->path, i, &move);
      if (move.technology.cutter_side != SG_CUTTER_ON_PATH)
        return sg_set_error_at (error, SG_ERROR_UNSUPPORTED, plan->file_name, move.line,
                                _ ("A path with cutter compensation cannot be written as AP238"));
    }

  return TRUE;
}

static void
free_string (gpointer string)
{
  g_string_free (string, TRUE);
}

static void
write_steps (Writing *self, const SgPlan *plan)
{
  g_autoptr (GHashTable) uses = g_hash_table_new_full (NULL, NULL, NULL, free_string);

  for (guint i = 0; i < plan->tools->len; i++)
    g_hash_table_insert (uses, g_ptr_array_index (plan->tools, i), g_string_new (NULL));

  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (plan->steps, i);
      SgToken operation;

      if (step->path == NULL || sg_path_get_n_moves (step->path) == 0)
        continue;

      operation = write_step (self, plan, step, i + 1);
      if (step->tool != NULL)
        sg_part21_writer_extend_list (&self->document.writer,
                                      g_hash_table_lookup (uses, step->tool), operation.text);
    }

  for (guint i = 0; i < plan->tools->len; i++)
    {
      const GString *operations = g_hash_table_lookup (uses, g_ptr_array_index (plan->tools, i));

      if (operations->len > 0)
        sg_ap238_document_add_tool (&self->document, g_ptr_array_index (plan->tools, i),
                                    operations->str);
    }
}

GBytes *
sg_ap238_write (const SgPlan *plan,
                const SgAp238Options *options,
                SgAp238Changes *changes,
                GError **error)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GString) segments = g_string_new (NULL);
  g_autoptr (GArray) points = sg_outline_new ();
  g_autoptr (GArray) tool_axes = sg_outline_new ();
  Writing writing = {
    .options = options, .points = points, .tool_axes = tool_axes, .segments = segments
  };

  g_return_val_if_fail (plan != NULL, NULL);
  g_return_val_if_fail (options->chord_tolerance > 0, NULL);

  for (guint i = 0; i < plan->steps->len; i++)
    if (!check_step (plan, g_ptr_array_index (plan->steps, i), error))
      return NULL;

  sg_ap238_document_begin (&writing.document, text, plan, options->notes);
  writing.functions[0] = sg_ap238_document_add_functions (&writing.document, FALSE);
  writing.functions[1] = sg_ap238_document_add_functions (&writing.document, TRUE);
  write_steps (&writing, plan);
  sg_ap238_document_end (&writing.document);

  if (writing.changes.n_points > SG_STEP_MAX_POINTS)
    {
      sg_set_error_at (error, SG_ERROR_LIMIT, plan->file_name, 0,
                       _ ("The paths and features hold more points than the limit"));
      return NULL;
    }

  if (changes != NULL)
    *changes = writing.changes;
  return g_string_free_to_bytes (g_steal_pointer (&text));
}
