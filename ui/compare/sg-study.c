/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compare/sg-study.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-file.h"
#include "base/sg-text.h"
#include "runs/sg-run-file.h"
#include "toolpath/sg-toolpath.h"

#define SHARE(pointer, ref) ((pointer) != NULL ? (ref) (pointer) : NULL)

SgStudy *
sg_study_new (void)
{
  SgStudy *self = g_new0 (SgStudy, 1);

  self->new_files = g_ptr_array_new_with_free_func (g_free);
  self->read_options = sg_read_options_new ();
  return self;
}

SgStudy *
sg_study_copy (const SgStudy *self)
{
  SgStudy *copy = g_memdup2 (self, sizeof *self);

  copy->new_files = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 0; i < self->new_files->len; i++)
    g_ptr_array_add (copy->new_files, g_strdup (g_ptr_array_index (self->new_files, i)));

  copy->new_machine = g_strdup (self->new_machine);
  copy->program_path = g_strdup (self->program_path);
  copy->read_options = sg_read_options_copy (self->read_options);
  copy->source = SHARE (self->source, sg_run_source_ref);
  copy->plan = SHARE (self->plan, sg_plan_ref);
  copy->simulation = SHARE (self->simulation, sg_simulation_ref);
  copy->predicted = SHARE (self->predicted, sg_run_ref);
  copy->scene = SHARE (self->scene, sg_path_scene_ref);
  copy->simulation_problem = g_strdup (self->simulation_problem);
  copy->live_run = SHARE (self->live_run, sg_machining_run_copy);
  copy->logs = SHARE (self->logs, g_ptr_array_ref);
  copy->source_problem = g_strdup (self->source_problem);
  copy->run = SHARE (self->run, sg_run_ref);
  copy->comparison = SHARE (self->comparison, sg_comparison_ref);
  copy->measured_path = SHARE (self->measured_path, sg_polyline_ref);
  copy->run_scene = SHARE (self->run_scene, sg_path_scene_ref);
  copy->references = SHARE (self->references, g_array_ref);
  copy->comparison_problem = g_strdup (self->comparison_problem);
  return copy;
}

void
sg_study_forget_comparison (SgStudy *self)
{
  g_clear_pointer (&self->run, sg_run_unref);
  g_clear_pointer (&self->comparison, sg_comparison_unref);
  g_clear_pointer (&self->measured_path, sg_polyline_unref);
  g_clear_pointer (&self->run_scene, sg_path_scene_unref);
  g_clear_pointer (&self->references, g_array_unref);
  g_clear_pointer (&self->comparison_problem, g_free);
}

static void
forget_logs (SgStudy *self)
{
  sg_study_forget_comparison (self);
  g_clear_pointer (&self->live_run, sg_machining_run_free);
  g_clear_pointer (&self->logs, g_ptr_array_unref);
  g_clear_pointer (&self->source_problem, g_free);
}

static void
forget_simulation (SgStudy *self)
{
  sg_study_forget_comparison (self);
  g_clear_pointer (&self->simulation, sg_simulation_unref);
  g_clear_pointer (&self->predicted, sg_run_unref);
  g_clear_pointer (&self->scene, sg_path_scene_unref);
  g_clear_pointer (&self->simulation_problem, g_free);
}

void
sg_study_forget_plan (SgStudy *self)
{
  forget_simulation (self);
  g_clear_pointer (&self->plan, sg_plan_unref);
}

void
sg_study_free (SgStudy *self)
{
  sg_study_forget_plan (self);
  sg_study_set_source (self, NULL);
  g_ptr_array_unref (self->new_files);
  g_free (self->new_machine);
  g_free (self->program_path);
  sg_read_options_free (self->read_options);
  g_free (self);
}

void
sg_study_set_program (SgStudy *self, const char *path)
{
  sg_study_forget_plan (self);
  sg_text_set (&self->program_path, path);
  sg_read_options_free (self->read_options);
  self->read_options = sg_read_options_new ();
  self->alignment = (SgCompareOptions){ 0 };
}

void
sg_study_set_source (SgStudy *self, SgRunSource *source)
{
  forget_logs (self);
  g_clear_pointer (&self->source, sg_run_source_unref);
  self->source = source;
  self->alignment = (SgCompareOptions){ 0 };
}

/* The program may have been taken for one of the other kind of machine. */
void
sg_study_set_machine (SgStudy *self, const SgMachine *machine)
{
  forget_simulation (self);
  self->has_machine = TRUE;
  self->machine = *machine;

  if (self->plan == NULL || self->plan->machine != machine->kind)
    {
      sg_study_forget_plan (self);
      self->read_options->machine = machine->kind;
    }
}

SgMachine
sg_study_get_machine (const SgStudy *self)
{
  SgMachine machine = self->machine;

  if (!self->has_machine || machine.kind != self->plan->machine)
    sg_machine_init_typical (&machine, self->plan->machine);

  return machine;
}

static gboolean
sort_new_files (SgStudy *self, GError **error)
{
  for (guint i = 0; i < self->new_files->len; i++)
    {
      const char *path = g_ptr_array_index (self->new_files, i);
      g_autofree char *text = sg_file_load_text (path, NULL, error);

      if (text == NULL)
        return FALSE;

      if (sg_run_file_sniff (text) || sg_file_has_suffix (path, ".csv"))
        sg_study_set_source (self, sg_run_source_new_for_file (path, NULL, 0));
      else
        sg_study_set_program (self, path);
    }

  g_ptr_array_set_size (self->new_files, 0);
  return TRUE;
}

static gboolean
load_new_machine (SgStudy *self, GError **error)
{
  g_autofree char *name_or_path = g_steal_pointer (&self->new_machine);
  SgMachine machine;

  if (name_or_path == NULL)
    return TRUE;
  if (!sg_machine_load (&machine, name_or_path, error))
    return FALSE;

  sg_study_set_machine (self, &machine);
  return TRUE;
}

static void
simulate (SgStudy *self, SgProgress *progress)
{
  g_autoptr (GError) error = NULL;
  SgSetup setup;

  if (sg_setup_init (&setup, self->plan, NULL, NULL, NULL, &error))
    {
      setup.machine = sg_study_get_machine (self);
      self->simulation = sg_simulation_new (self->plan, &setup, progress, &error);
    }

  if (self->simulation != NULL)
    self->predicted = sg_run_plot_sample (self->simulation);
  else
    self->simulation_problem = g_strdup (error->message);

  self->scene = sg_path_scene_new (self->plan, self->simulation);
}

static GPtrArray *
read_stored_runs (const SgStudy *self, SgMachiningRun *run, SgProgress *progress, GError **error)
{
  g_autoptr (GPtrArray) runs = g_ptr_array_new ();

  g_ptr_array_add (runs, run);
  g_ptr_array_extend (runs, self->source->good_runs, NULL, NULL);
  return sg_run_source_read_history (self->source, runs, progress, error);
}

/* What is on show stays there while the history is away. */
static void
follow_live_run (SgStudy *self, SgProgress *progress)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (SgMachiningRun) latest =
      sg_run_source_find_latest (self->source, self->live_run, &error);
  gboolean is_same_run =
      latest != NULL && self->live_run != NULL && latest->start == self->live_run->start;
  GPtrArray *logs = NULL;

  if (latest != NULL && !(is_same_run && latest->end == self->live_run->end))
    logs = read_stored_runs (self, latest, progress, &error);

  if (logs != NULL)
    {
      /* A start time set by hand belongs to one run. */
      if (!is_same_run && self->alignment.method == SG_ALIGN_MANUAL)
        self->alignment.method = SG_ALIGN_AUTOMATIC;

      forget_logs (self);
      self->logs = logs;
      self->live_run = g_steal_pointer (&latest);
    }

  g_free (self->source_problem);
  self->source_problem = error != NULL ? g_strdup (error->message) : NULL;
}

/* A table without times stays open, so that its rate can be given. */
static gboolean
read_file (SgStudy *self, GError **error)
{
  g_autoptr (GError) problem = NULL;

  self->logs = sg_run_source_read_file (self->source, &problem);
  if (self->logs == NULL && !g_error_matches (problem, SG_ERROR, SG_ERROR_AMBIGUOUS))
    {
      g_propagate_error (error, g_steal_pointer (&problem));
      return FALSE;
    }

  sg_text_set (&self->source_problem, problem != NULL ? problem->message : NULL);
  return TRUE;
}

static gboolean
read_logs (SgStudy *self, gboolean follows, SgProgress *progress, GError **error)
{
  if (self->source->kind == SG_RUN_SOURCE_LIVE)
    {
      if (follows || self->logs == NULL)
        follow_live_run (self, progress);
      return TRUE;
    }

  if (self->logs == NULL && self->source->kind == SG_RUN_SOURCE_FILE)
    return read_file (self, error);
  if (self->logs == NULL)
    self->logs = read_stored_runs (self, self->source->run, progress, error);

  return self->logs != NULL;
}

static void
placed_run_clear (gpointer data)
{
  sg_run_unref (((SgPlacedRun *) data)->run);
}

/* Good runs share the program's clock where they can be aligned with it, and else start
 * together. */
static void
place_references (SgStudy *self)
{
  self->references = g_array_new (FALSE, FALSE, sizeof (SgPlacedRun));
  g_array_set_clear_func (self->references, placed_run_clear);

  for (guint i = 1; i <= self->source->good_runs->len; i++)
    {
      SgRun *run = g_ptr_array_index (self->logs, i);
      g_autoptr (SgComparison) comparison =
          self->comparison != NULL ? sg_comparison_new (self->simulation, run, NULL, NULL) : NULL;
      SgPlacedRun placed = { run, -sg_run_get_origin (run) };

      if (comparison != NULL)
        placed = (SgPlacedRun){ sg_comparison_get_measured (comparison), 0 };

      sg_run_ref (placed.run);
      g_array_append_val (self->references, placed);
    }
}

static guint
choose_run (const SgStudy *self)
{
  if (self->source->kind != SG_RUN_SOURCE_FILE)
    return 0;
  if (self->source->run_number > 0 && self->source->run_number <= self->logs->len)
    return self->source->run_number - 1;

  return self->simulation != NULL ? sg_comparison_pick_run (self->simulation, self->logs)
                                  : self->logs->len - 1;
}

static void
compare (SgStudy *self)
{
  g_autoptr (GError) error = NULL;

  self->run = sg_run_ref (g_ptr_array_index (self->logs, choose_run (self)));

  if (self->simulation != NULL)
    self->comparison = sg_comparison_new (self->simulation, self->run, &self->alignment, &error);
  if (error != NULL)
    self->comparison_problem = g_strdup (error->message);

  if (self->comparison != NULL)
    self->measured_path =
        sg_path_scene_trace_run (sg_comparison_get_measured (self->comparison), 0);
  else
    self->measured_path = sg_path_scene_trace_run (self->run, -sg_run_get_origin (self->run));

  if (self->plan == NULL && self->measured_path != NULL)
    self->run_scene = sg_path_scene_new_around (self->measured_path);

  place_references (self);
}

gboolean
sg_study_complete (SgStudy *self, gboolean follows, SgProgress *progress, GError **error)
{
  if (!sort_new_files (self, error) || !load_new_machine (self, error))
    return FALSE;

  sg_progress_set_stage (progress, 0, 0.3);
  if (self->program_path != NULL && self->plan == NULL)
    {
      self->plan = sg_toolpath_open (self->program_path, self->read_options, progress, error);
      if (self->plan == NULL)
        return FALSE;
    }

  sg_progress_set_stage (progress, 0.3, 0.8);
  if (self->plan != NULL && self->scene == NULL)
    simulate (self, progress);

  sg_progress_set_stage (progress, 0.8, 0.9);
  if (!sg_progress_update (progress, 0, error)
      || (self->source != NULL && !read_logs (self, follows, progress, error)))
    return FALSE;

  if (self->logs != NULL && self->run == NULL)
    compare (self);

  return TRUE;
}

char *
sg_study_dup_run_label (const SgStudy *self)
{
  g_autofree char *label = sg_run_source_dup_label (self->source);
  guint index;

  if (self->source->kind != SG_RUN_SOURCE_FILE || self->logs == NULL || self->logs->len < 2
      || !g_ptr_array_find (self->logs, self->run, &index))
    return g_steal_pointer (&label);

  /* Translators: %s is the name of a log that holds several runs of a program. */
  return g_strdup_printf (_ ("%s · run %u of %u"), label, index + 1, self->logs->len);
}

const char *
sg_study_get_problem (const SgStudy *self)
{
  if (self->simulation_problem != NULL)
    return self->simulation_problem;

  return self->source_problem != NULL ? self->source_problem : self->comparison_problem;
}

SgRunPlotSource
sg_study_get_plot_source (const SgStudy *self, SgLengthUnit unit)
{
  return (SgRunPlotSource){
    .predicted = self->predicted,
    .comparison = self->comparison,
    .measured = { self->run, self->run != NULL ? -sg_run_get_origin (self->run) : 0 },
    .references = self->references,
    .unit = unit,
  };
}

double
sg_study_to_plot_time (const SgStudy *self, double run_time_s)
{
  if (self->comparison != NULL)
    return sg_comparison_to_program_time (self->comparison, run_time_s);

  return self->run != NULL ? run_time_s - sg_run_get_origin (self->run) : NAN;
}
