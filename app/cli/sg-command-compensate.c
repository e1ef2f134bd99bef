/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "cli/sg-compensate-actions.h"
#include "cli/sg-console.h"
#include "cli/sg-options.h"
#include "compensation/sg-axis-errors-file.h"
#include "report/compensation/sg-compensation-record.h"

#define ANGLE_DECIMALS  5
#define SCALE_DECIMALS  7
#define LENGTH_DECIMALS 4

static const struct
{
  const char *name;
  SgCommandFunc *run;
  const char *summary;
} actions[] = {
  { "model", sg_compensate_model, N_ ("Axis errors from parameters that you type in") },
  { "fit", sg_compensate_fit, N_ ("Axis errors from measured feature positions") },
  { "size", sg_compensate_size, N_ ("Tool-offset changes from measured sizes") },
  { "circle", sg_compensate_circle, N_ ("What axis errors do to a circle") },
  { "apply", sg_compensate_apply, N_ ("Write a program that cancels axis errors") },
};

static int
get_decimals (SgAxisParameter parameter)
{
  return parameter >= SG_AXIS_OFFSET_X                  ? LENGTH_DECIMALS
         : sg_axis_parameter_get_ideal (parameter) == 1 ? SCALE_DECIMALS
                                                        : ANGLE_DECIMALS;
}

static void
print_parameters (SgPrinter *printer, const SgPositionFit *fit)
{
  sg_printer_begin_list (printer, "parameters");
  for (guint i = 0; i < SG_AXIS_N_PARAMETERS && fit != NULL; i++)
    if (sg_axes_have_parameter (fit->errors.axes, i))
      {
        sg_printer_add_text (printer, "name", sg_axis_parameter_get_key (i));
        sg_printer_add_number (printer, "value", fit->errors.values[i], get_decimals (i));
        sg_printer_add_number (printer, "standard_error", fit->errors.standard_errors[i],
                               get_decimals (i));
        sg_printer_add_number (printer, "low", fit->errors.values[i] - fit->margins[i],
                               get_decimals (i));
        sg_printer_add_number (printer, "high", fit->errors.values[i] + fit->margins[i],
                               get_decimals (i));
        sg_printer_add_boolean (printer, "significant", fit->is_significant[i]);
        sg_printer_end_object (printer);
      }
  sg_printer_end_list (printer);
}

void
sg_compensate_print_errors (SgPrinter *printer,
                            const SgAxisErrors *errors,
                            const SgPositionFit *fit)
{
  double m_x, m_y;

  /* The keys of the X–Y plane are always there, so that scripts can count on them. */
  for (guint i = 0; i < SG_AXIS_OFFSET_X; i++)
    if (sg_axes_have_parameter (errors->axes, i) || sg_axes_have_parameter (SG_AXES_XY, i))
      sg_printer_add_number (printer, sg_axis_parameter_get_key (i),
                             sg_axes_have_parameter (errors->axes, i) ? errors->values[i] : NAN,
                             get_decimals (i));

  sg_printer_begin_list (printer, "offset_mm");
  sg_printer_add_number (printer, NULL, errors->values[SG_AXIS_OFFSET_X], LENGTH_DECIMALS);
  sg_printer_add_number (printer, NULL, errors->values[SG_AXIS_OFFSET_Y], LENGTH_DECIMALS);
  sg_printer_end_list (printer);
  if (sg_axes_have_parameter (errors->axes, SG_AXIS_OFFSET_Z))
    sg_printer_add_number (printer, "z_offset_mm", errors->values[SG_AXIS_OFFSET_Z],
                           LENGTH_DECIMALS);

  sg_axis_errors_get_crossing (errors, &m_x, &m_y);
  sg_printer_add_number (printer, "m_x", m_x, LENGTH_DECIMALS);
  sg_printer_add_number (printer, "m_y", m_y, LENGTH_DECIMALS);
  sg_printer_add_number (printer, "rms_before_mm", fit != NULL ? fit->fitted.before : NAN,
                         LENGTH_DECIMALS);
  sg_printer_add_number (printer, "rms_after_mm", fit != NULL ? fit->fitted.after : NAN,
                         LENGTH_DECIMALS);

  if (fit != NULL)
    sg_printer_add_boolean (printer, "significant",
                            errors->has_shape_error || errors->has_frame_error);
  else
    sg_printer_add_text (printer, "significant", NULL);

  sg_printer_add_text (printer, "axes", sg_axes_to_string (errors->axes));
  sg_printer_add_boolean (printer, "frame_confirmed", errors->is_frame_confirmed);
  if (fit != NULL)
    print_parameters (printer, fit);
}

gboolean
sg_compensate_save (const SgAxisErrors *errors,
                    const SgPositionFit *fit,
                    const char *output,
                    const char *record,
                    GError **error)
{
  SgCompensationRecord content = { errors, fit, .circle_radius = NAN };

  return (output == NULL || sg_axis_errors_save (errors, output, error))
         && (record == NULL || sg_compensation_record_save (&content, record, error));
}

void
sg_compensate_print_warnings (GPtrArray *warnings)
{
  for (guint i = 0; i < warnings->len; i++)
    sg_console_warn ("%s", (const char *) warnings->pdata[i]);
}

gboolean
sg_command_compensate (char ***arguments, GError **error)
{
  g_autoptr (GString) summary =
      g_string_new (_ ("Find a machine’s errors, and cancel them. Each action takes --help."));
  g_autoptr (GOptionContext) context = NULL;
  char **given = *arguments;

  g_string_append_c (summary, '\n');
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    {
      if (g_strcmp0 (given[1], actions[i].name) == 0)
        {
          g_free (given[0]);
          memmove (given, given + 1, g_strv_length (given + 1) * sizeof *given + sizeof *given);
          return actions[i].run (arguments, error);
        }

      g_string_append_printf (summary, "\n  %-8s%s", actions[i].name, _ (actions[i].summary));
    }

  context = sg_options_new (_ ("ACTION"), summary->str, NULL);
  g_option_context_set_ignore_unknown_options (context, TRUE);

  return sg_options_parse (context, arguments, 0, G_MAXUINT, NULL, error)
         && sg_options_refuse (error, _ ("The action must be model, fit, size, circle or apply"));
}
