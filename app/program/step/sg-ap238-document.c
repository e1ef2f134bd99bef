/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "config.h"

#include "program/step/sg-ap238-document.h"

#include "base/sg-time.h"
#include "base/sg-units.h"

#define ADD(...)    sg_part21_writer_add (&self->writer, __VA_ARGS__)
#define REAL(value) (sg_part21_format_real (value).text)

static void
write_header (SgAp238Document *self, const SgPlan *plan, const char *const *notes)
{
  g_autofree char *name = sg_part21_quote (plan->name);
  GString *text = self->writer.text;
  char time[SG_TIME_SIZE];

  g_string_append (
      text, "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('AP238 program with explicit tool paths'");
  for (guint i = 0; i < plan->notes->len; i++)
    {
      g_autofree char *note = sg_part21_quote (g_ptr_array_index (plan->notes, i));

      g_string_append_printf (text, ",\n%s", note);
    }
  for (; notes != NULL && *notes != NULL; notes++)
    {
      g_autofree char *note = sg_part21_quote (*notes);

      g_string_append_printf (text, ",\n%s", note);
    }

  g_string_append_printf (
      text,
      "),'2;1');\nFILE_NAME(%s,'%s',(''),(''),'Shopgauge " SG_VERSION "','Shopgauge','');\n"
      "FILE_SCHEMA(('INTEGRATED_CNC_SCHEMA'));\nENDSEC;\nDATA;",
      name, sg_time_format_iso (time, g_get_real_time () / G_USEC_PER_SEC * G_USEC_PER_SEC));
}

static SgToken
add_rate (SgAp238Document *self, SgToken unit, SgToken per)
{
  SgToken above = ADD ("DERIVED_UNIT_ELEMENT(%s,1.)", unit.text);
  SgToken below = ADD ("DERIVED_UNIT_ELEMENT(%s,-1.)", per.text);

  return ADD ("DERIVED_UNIT((%s,%s))", above.text, below.text);
}

static void
write_units (SgAp238Document *self)
{
  SgToken no_dimension = ADD ("DIMENSIONAL_EXPONENTS(0.,0.,0.,0.,0.,0.,0.)");
  SgToken time_dimension = ADD ("DIMENSIONAL_EXPONENTS(0.,0.,1.,0.,0.,0.,0.)");
  SgToken radian = ADD ("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))");
  SgToken steradian = ADD ("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())");
  SgToken revolution = ADD ("CONTEXT_DEPENDENT_UNIT(%s,'revolution')", no_dimension.text);
  SgToken minute;

  self->count = ADD ("CONTEXT_DEPENDENT_UNIT(%s,'count')", no_dimension.text);
  self->millimetre = ADD ("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))");
  self->second = ADD ("(NAMED_UNIT(*) SI_UNIT($,.SECOND.) TIME_UNIT())");
  self->degree = ADD (
      "(CONVERSION_BASED_UNIT('degree',%s) NAMED_UNIT(%s) PLANE_ANGLE_UNIT())",
      ADD ("PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.0174532925199433),%s)", radian.text)
          .text,
      no_dimension.text);
  minute = ADD ("(CONVERSION_BASED_UNIT('minute',%s) NAMED_UNIT(%s) TIME_UNIT())",
                ADD ("TIME_MEASURE_WITH_UNIT(TIME_MEASURE(60.),%s)", self->second.text).text,
                time_dimension.text);

  self->per_minute = add_rate (self, revolution, minute);
  self->mm_per_minute = add_rate (self, self->millimetre, minute);
  self->mm_per_revolution = add_rate (self, self->millimetre, revolution);
  self->plain_context = ADD ("REPRESENTATION_CONTEXT('','units not necessary')");
  self->geometric_context = ADD (
      "(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((%s,%s,%s)) REPRESENTATION_CONTEXT('','3D'))",
      self->millimetre.text, self->degree.text, steradian.text);
}

static SgToken
add_product (SgAp238Document *self, const char *type, const char *id)
{
  g_autofree char *quoted = sg_part21_quote (id);
  SgToken product = ADD ("%s(%s,'',$,(%s))", type, quoted, self->product_context.text);
  SgToken formation = ADD ("PRODUCT_DEFINITION_FORMATION('','',%s)", product.text);

  return ADD ("PRODUCT_DEFINITION('','',%s,%s)", formation.text, self->definition_context.text);
}

/* What is unknown is left out. */
static void
add_length (SgAp238Document *self, GString *items, const char *name, double length)
{
  if (!isnan (length))
    sg_part21_writer_extend_list (
        &self->writer, items,
        ADD (
            "(LENGTH_MEASURE_WITH_UNIT() MEASURE_REPRESENTATION_ITEM() MEASURE_WITH_UNIT(LENGTH_MEASURE(%s),%s) REPRESENTATION_ITEM('%s'))",
            REAL (length), self->millimetre.text, name)
            .text);
}

static void
add_angle (SgAp238Document *self, GString *items, const char *name, double angle)
{
  if (!isnan (angle))
    sg_part21_writer_extend_list (
        &self->writer, items,
        ADD (
            "(MEASURE_REPRESENTATION_ITEM() MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(%s),%s) PLANE_ANGLE_MEASURE_WITH_UNIT() REPRESENTATION_ITEM('%s'))",
            REAL (angle), self->degree.text, name)
            .text);
}

static SgToken
add_placement (SgAp238Document *self,
               const char *name,
               SgVector origin,
               SgVector axis,
               SgVector reference)
{
  SgToken location = sg_part21_writer_add_vector (&self->writer, "CARTESIAN_POINT", origin);
  SgToken z = sg_part21_writer_add_vector (&self->writer, "DIRECTION", axis);
  SgToken x = sg_part21_writer_add_vector (&self->writer, "DIRECTION", reference);

  return ADD ("AXIS2_PLACEMENT_3D('%s',%s,%s,%s)", name, location.text, z.text, x.text);
}

SgToken
sg_ap238_document_add_placement (SgAp238Document *self,
                                 SgVector origin,
                                 SgVector axis,
                                 SgVector reference)
{
  return add_placement (self, "", origin, axis, reference);
}

static void
write_stock (SgAp238Document *self, const SgStockShape *stock, SgToken workpiece)
{
  gboolean is_block = stock->kind == SG_STOCK_BLOCK;
  SgVector size = sg_vector_subtract (stock->high, stock->low);
  SgVector origin =
      is_block ? stock->low : sg_vector_add (stock->low, sg_vector (size.x / 2, size.y / 2, 0));
  g_autoptr (GString) items =
      g_string_new (add_placement (self, "orientation", origin, SG_VECTOR_Z, SG_VECTOR_X).text);
  SgToken piece = add_product (self, "PRODUCT", "stock");
  SgToken shape = ADD ("PRODUCT_DEFINITION_SHAPE('','',%s)", piece.text);

  add_length (self, items, "length", is_block ? size.x : size.z);
  add_length (self, items, is_block ? "width" : "diameter", size.y);
  add_length (self, items, "height", is_block ? size.z : NAN);
  ADD ("SHAPE_DEFINITION_REPRESENTATION(%s,%s)", shape.text,
       ADD ("%s_SHAPE_REPRESENTATION('',(%s),%s)", is_block ? "BLOCK" : "CYLINDRICAL", items->str,
            self->geometric_context.text)
           .text);
  ADD ("MAKE_FROM_USAGE_OPTION('','','',%s,%s,1,'',%s)", workpiece.text, piece.text,
       ADD ("MEASURE_WITH_UNIT(COUNT_MEASURE(1.),%s)", self->count.text).text);
}

void
sg_ap238_document_begin (SgAp238Document *self,
                         GString *text,
                         const SgPlan *plan,
                         const char *const *notes)
{
  g_autofree char *name = sg_part21_quote (plan->name);
  SgToken application, project, workpiece;

  *self = (SgAp238Document){ { text, 1, "\n" },
                             plan->machine == SG_MACHINE_LATHE ? "turning" : "milling" };
  write_header (self, plan, notes);
  write_units (self);

  application = ADD ("APPLICATION_CONTEXT('Application protocol for the exchange of CNC data')");
  ADD ("APPLICATION_PROTOCOL_DEFINITION('international standard','integrated_cnc_schema',2007,%s)",
       application.text);
  self->product_context =
      ADD ("PRODUCT_CONTEXT('CNC Machining',%s,'manufacturing')", application.text);
  self->definition_context =
      ADD ("PRODUCT_DEFINITION_CONTEXT('CNC Machining',%s,'manufacturing')", application.text);

  project = add_product (self, "MACHINING_PROJECT", plan->name);
  workpiece = add_product (self, "PRODUCT", "workpiece");
  self->workpiece_shape = ADD ("PRODUCT_DEFINITION_SHAPE('','',%s)", workpiece.text);
  self->workplan = ADD ("MACHINING_WORKPLAN(%s,'','','')", name);
  ADD ("MACHINING_PROJECT_WORKPIECE_RELATIONSHIP('','workpiece','',%s,%s)", project.text,
       workpiece.text);
  ADD ("PROCESS_PRODUCT_ASSOCIATION('','',%s,%s)", project.text,
       ADD ("PRODUCT_DEFINITION_PROCESS('machining','',%s,'')", self->workplan.text).text);

  if (plan->material != NULL)
    {
      g_autofree char *material = sg_part21_quote (plan->material);

      ADD ("MATERIAL_DESIGNATION(%s,(%s))", material, workpiece.text);
    }

  /* In the file a guess would pass for a fact. */
  if (plan->stock.kind != SG_STOCK_UNKNOWN && !plan->stock.is_assumed)
    write_stock (self, &plan->stock, workpiece);
}

void
sg_ap238_document_end (SgAp238Document *self)
{
  g_string_append (self->writer.text, "\nENDSEC;\nEND-ISO-10303-21;\n");
}

void
sg_ap238_document_add_property (SgAp238Document *self,
                                SgToken action,
                                const char *name,
                                const char *type,
                                const char *representation_name,
                                const char *items,
                                SgToken context)
{
  SgToken property = ADD ("ACTION_PROPERTY('%s','',%s)", name, action.text);
  SgToken representation = ADD ("%s('%s',(%s),%s)", type, representation_name, items, context.text);

  ADD ("ACTION_PROPERTY_REPRESENTATION('','',%s,%s)", property.text, representation.text);
}

void
sg_ap238_document_add_word (SgAp238Document *self,
                            SgToken action,
                            const char *name,
                            const char *word)
{
  sg_ap238_document_add_property (self, action, name, "REPRESENTATION", "",
                                  ADD ("DESCRIPTIVE_REPRESENTATION_ITEM('','%s')", word).text,
                                  self->plain_context);
}

static SgToken
add_number (SgAp238Document *self, const char *name, double number, SgToken unit)
{
  return ADD ("MEASURE_REPRESENTATION_ITEM('%s',NUMERIC_MEASURE(%s),%s)", name, REAL (number),
              unit.text);
}

SgToken
sg_ap238_document_add_technology (SgAp238Document *self, const SgTechnology *technology)
{
  gboolean is_per_minute = technology->feed_mode == SG_FEED_PER_MINUTE;
  gboolean is_fixed = technology->spindle_mode == SG_SPINDLE_FIXED_SPEED;
  const char *feed_name = is_per_minute ? "feed speed" : "feed per revolution";
  double sign = technology->spindle_direction == SG_SPINDLE_CLOCKWISE
                    ? -1
                    : technology->spindle_direction != SG_SPINDLE_STOPPED;
  SgToken action = ADD ("MACHINING_TECHNOLOGY('','%s','','')", self->process);
  SgToken speed = is_fixed ? add_number (self, "rotational speed", sign * technology->spindle_speed,
                                         self->per_minute)
                           : add_number (self, "surface speed",
                                         sign * technology->spindle_speed * SG_MM_PER_METRE,
                                         self->mm_per_minute);
  g_autoptr (GString) speeds = g_string_new (speed.text);

  if (!is_fixed && technology->spindle_limit > 0)
    sg_part21_writer_extend_list (
        &self->writer, speeds,
        add_number (self, "maximum rotational speed", technology->spindle_limit, self->per_minute)
            .text);

  sg_ap238_document_add_property (self, action, "spindle", "MACHINING_SPINDLE_SPEED_REPRESENTATION",
                                  is_fixed ? "spindle speed" : "cutting speed", speeds->str,
                                  self->plain_context);
  sg_ap238_document_add_property (
      self, action, "feedrate", "MACHINING_FEED_SPEED_REPRESENTATION", feed_name,
      add_number (self, feed_name, technology->feed,
                  is_per_minute ? self->mm_per_minute : self->mm_per_revolution)
          .text,
      self->plain_context);
  sg_ap238_document_add_word (self, action, "feedrate reference", "tool center point");
  if (technology->is_synchronized)
    sg_ap238_document_add_word (self, action,
                                g_str_equal (self->process, "turning")
                                    ? "synchronize spindle with z feed"
                                    : "synchronize spindle with feed",
                                "synchronized");
  return action;
}

SgToken
sg_ap238_document_add_functions (SgAp238Document *self, gboolean coolant)
{
  SgToken action = ADD ("MACHINING_FUNCTIONS('','%s','','')", self->process);

  sg_ap238_document_add_word (self, action, "coolant", coolant ? "coolant on" : "coolant off");
  return action;
}

static void
add_resource_property (SgAp238Document *self,
                       SgToken resource,
                       const char *name,
                       const char *type,
                       GString *items)
{
  SgToken property;

  if (items->len == 0)
    return;

  property = ADD ("RESOURCE_PROPERTY('%s','',%s)", name, resource.text);
  ADD ("RESOURCE_PROPERTY_REPRESENTATION('','',%s,%s)", property.text,
       ADD ("%s('',(%s),%s)", type, items->str, self->geometric_context.text).text);
  g_string_truncate (items, 0);
}

static void
add_cutting_edge (SgAp238Document *self,
                  const SgTool *tool,
                  SgToken resource,
                  const char *operations)
{
  g_autoptr (GString) items = g_string_new (NULL);
  SgToken edge = ADD ("MACHINING_CUTTING_COMPONENT('','',(%s),%s,'',$)", operations,
                      ADD ("ACTION_RESOURCE_TYPE('turning cutting edge')").text);

  ADD ("ACTION_RESOURCE_RELATIONSHIP('',$,%s,%s)", resource.text, edge.text);
  add_angle (self, items, "", tool->edge_angle);
  add_resource_property (self, edge, "cutting edge angle", "REPRESENTATION", items);
  add_angle (self, items, "", tool->point_angle);
  add_resource_property (self, edge, "tool included angle", "REPRESENTATION", items);
}

/* An assumed size is written too, since the paths are right only for a tool that has it. */
void
sg_ap238_document_add_tool (SgAp238Document *self, const SgTool *tool, const char *operations)
{
  static const char *const descriptions[] = {
    [SG_TOOL_FLAT] = "endmill",
    [SG_TOOL_BALL] = "ballnose endmill",
    [SG_TOOL_BULL_NOSE] = "bullnose endmill",
    [SG_TOOL_DRILL] = "drill",
    [SG_TOOL_TAP] = "tapping tool",
    [SG_TOOL_TURNING] = "general turning tool",
    [SG_TOOL_GROOVING] = "grooving tool",
  };
  gboolean is_for_lathe = sg_tool_is_for_lathe (tool);
  g_autofree char *number = g_strdup_printf ("T%d", tool->number);
  g_autofree char *prefix = g_strconcat (number, " ", NULL);
  g_autofree char *label =
      g_str_has_prefix (tool->name, prefix)
          ? g_strdup (tool->name)
          : g_strconcat (prefix, g_str_equal (tool->name, number) ? "" : tool->name, NULL);
  g_autofree char *id = sg_part21_quote (g_strchomp (label));
  g_autoptr (GString) items = g_string_new (NULL);
  SgToken resource = ADD (
      "MACHINING_TOOL(%s,'%s',(%s),%s)", id, descriptions[tool->kind], operations,
      ADD ("ACTION_RESOURCE_TYPE('%s cutting tool')", is_for_lathe ? "turning" : "milling").text);

  add_length (self, items, "effective cutting diameter", tool->diameter);
  add_length (self, items, "cutting width", tool->width);
  add_length (self, items, is_for_lathe ? "corner radius" : "edge radius",
              is_for_lathe || sg_tool_get_corner_radius (tool) > 0
                  ? sg_tool_get_corner_radius (tool)
                  : NAN);
  add_angle (self, items, "point angle", tool->kind == SG_TOOL_DRILL ? tool->point_angle : NAN);
  if (tool->teeth > 0)
    sg_part21_writer_extend_list (
        &self->writer, items,
        ADD ("MEASURE_REPRESENTATION_ITEM('number of effective teeth',COUNT_MEASURE(%u.),%s)",
             tool->teeth, self->count.text)
            .text);

  add_resource_property (self, resource, "tool body", "MACHINING_TOOL_BODY_REPRESENTATION", items);
  if (is_for_lathe)
    add_cutting_edge (self, tool, resource, operations);
}
