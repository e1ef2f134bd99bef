/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compare/sg-compare-model.h"

#include <glib/gi18n.h>

#include "program/sg-program.h"
#include "runs/verification/sg-aligned-verify.h"

/* At the very start of a line, the one before it has not quite ended. */
#define JUST_AFTER_S 1e-6

struct _SgCompareModel
{
  GObject parent_instance;

  SgSession *session;
  SgStudy *study;
  SgStudy *wanted;      /* as it was handed to the latest job */
  SgProgress *progress; /* that job's */
  gboolean is_polling;  /* and whether it only looks for more of a live run */
  gboolean following;
  double focus_from_s; /* to select once the wanted run is there */
  double focus_to_s;
  GHashTable *programs; /* folded name → path */

  SgVerification *verification;
  SgCompareSelection selection;
};

G_DEFINE_FINAL_TYPE (SgCompareModel, sg_compare_model, G_TYPE_OBJECT)

static guint changed_signal;
static guint job_started_signal;

static const SgCompareSelection no_selection = { NAN, SG_WHOLE_PROGRAM, NAN, NAN,
                                                 0,   { NAN, NAN, NAN } };

typedef struct
{
  SgStudy *study;
  gboolean follows;
  SgVerifyOptions options;
} Request;

static void
request_free (gpointer data)
{
  Request *request = data;

  g_clear_pointer (&request->study, sg_study_free);
  g_free (request);
}

static void
emit_changed (SgCompareModel *self, SgCompareChanges changes)
{
  g_signal_emit (self, changed_signal, 0, changes);
}

static SgCompareSelection
locate_step (SgCompareModel *self, guint step)
{
  const SgStudy *study = self->study;
  SgCompareSelection selection = no_selection;

  if (study->plan == NULL || step >= study->plan->steps->len)
    return selection;

  selection.step = step;
  selection.line = ((const SgWorkingstep *) g_ptr_array_index (study->plan->steps, step))->line;
  if (study->simulation != NULL && study->plan->steps->len > 1)
    {
      const SgTotals *totals = sg_simulation_get_step_totals (study->simulation, step);

      selection.from_s = totals->start_s;
      selection.to_s = totals->start_s + totals->time_s;
    }

  return selection;
}

static SgCompareSelection
locate_time (SgCompareModel *self, double time_s)
{
  const SgStudy *study = self->study;
  SgCompareSelection selection = no_selection;
  SgMachineState state;

  if (study->simulation != NULL && !isnan (time_s))
    {
      sg_simulation_get_state (study->simulation, time_s, &state);
      selection = locate_step (self, state.step);
      selection.line = state.line > 0 ? state.line : selection.line;
      selection.point = state.position;
    }
  else if (study->run != NULL)
    for (int axis = 0; axis < 3; axis++)
      sg_vector_set (&selection.point, axis,
                     sg_run_get_trace (study->run, SG_RUN_X + axis) == NULL
                         ? 0
                         : sg_run_get_value (study->run, SG_RUN_X + axis,
                                             time_s + sg_run_get_origin (study->run)));

  selection.time_s = time_s;
  return selection;
}

static void
set_selection (SgCompareModel *self, SgCompareSelection selection)
{
  self->selection = selection;
  emit_changed (self, SG_COMPARE_CHANGED_SELECTION);
}

static SgCompareSelection
locate_focus (SgCompareModel *self)
{
  double from_s = sg_study_to_plot_time (self->study, self->focus_from_s);
  double to_s = sg_study_to_plot_time (self->study, self->focus_to_s);
  SgCompareSelection selection = no_selection;

  if (self->study->comparison != NULL)
    return locate_step (self, locate_time (self, (from_s + to_s) / 2).step);

  selection.from_s = from_s;
  selection.to_s = to_s;
  return selection;
}

/* Controls report a program by its number or its file, in any case. */
static char *
fold_program_name (const char *name)
{
  g_autofree char *base = g_path_get_basename (name);
  char *suffix = strrchr (base, '.');
  const char *start = base;

  if (suffix != NULL && suffix > base)
    *suffix = '\0';
  if (g_ascii_toupper (start[0]) == 'O' && g_ascii_isdigit (start[1]))
    start++;
  while (start[0] == '0' && g_ascii_isdigit (start[1]))
    start++;

  return g_ascii_strdown (start, -1);
}

static void
remember_program (SgCompareModel *self, const SgPlan *plan, const char *path)
{
  g_hash_table_insert (self->programs, fold_program_name (plan->name), g_strdup (path));
  g_hash_table_insert (self->programs, fold_program_name (plan->file_name), g_strdup (path));
}

const char *
sg_compare_model_find_program (SgCompareModel *self, const char *name)
{
  static const char *const samples[] = { SG_SAMPLE_SHAFT, SG_SAMPLE_PLATE };
  g_autofree char *key = name != NULL ? fold_program_name (name) : NULL;

  if (key == NULL)
    return NULL;

  /* The demo's machines run the samples, which are small and in memory. */
  for (guint i = 0; i < G_N_ELEMENTS (samples) && sg_session_is_demo (self->session)
                    && !g_hash_table_contains (self->programs, key);
       i++)
    {
      g_autoptr (SgPlan) plan = sg_program_open (samples[i], NULL, NULL, NULL);

      if (plan != NULL)
        remember_program (self, plan, samples[i]);
    }

  return g_hash_table_lookup (self->programs, key);
}

static void
show_study (SgCompareModel *self, SgStudy *study)
{
  g_autoptr (SgStudy) old = self->study;
  SgCompareChanges changes = 0;

  self->study = study;
  if (study->scene != old->scene)
    changes = SG_COMPARE_CHANGED_ALL;
  else if (study->references != old->references || study->source != old->source)
    changes = SG_COMPARE_CHANGED_RUN | SG_COMPARE_CHANGED_VERIFICATION;
  else if (g_strcmp0 (study->source_problem, old->source_problem) != 0)
    changes = SG_COMPARE_CHANGED_RUN;

  if (changes & SG_COMPARE_CHANGED_VERIFICATION)
    g_clear_pointer (&self->verification, sg_verification_unref);

  if (changes & SG_COMPARE_CHANGED_PROGRAM)
    self->selection = g_strcmp0 (study->program_path, old->program_path) == 0
                          ? locate_step (self, self->selection.step)
                          : no_selection;
  if (study->plan != NULL && study->plan != old->plan)
    {
      remember_program (self, study->plan, study->program_path);
      sg_session_set_program (self->session, study->program_path, study->read_options);
    }

  if (study->source != old->source)
    self->following = study->source != NULL && study->source->kind == SG_RUN_SOURCE_LIVE;

  if (!isnan (self->focus_from_s) && study->run != NULL)
    {
      self->selection = locate_focus (self);
      changes |= SG_COMPARE_CHANGED_SELECTION;
    }

  if (changes != 0)
    emit_changed (self, changes);
}

static gpointer
complete_study (gpointer input, SgProgress *progress, GError **error)
{
  Request *request = input;

  return sg_study_complete (request->study, request->follows, progress, error)
             ? g_steal_pointer (&request->study)
             : NULL;
}

static void
study_completed (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  SgCompareModel *self = owner;

  g_clear_pointer (&self->progress, sg_progress_unref);
  g_clear_pointer (&self->wanted, sg_study_free);

  if (error != NULL)
    sg_session_show_error (self->session, error);
  else
    show_study (self, g_steal_pointer (output));
}

static const SgJob study_job = {
  .run = complete_study,
  .done = study_completed,
  .free_input = request_free,
  .free_output = (GDestroyNotify) sg_study_free,
  .supersedes = TRUE,
};

static gboolean
is_busy (SgCompareModel *self)
{
  return self->progress != NULL
         && !g_cancellable_is_cancelled (sg_progress_get_cancellable (self->progress));
}

static void
start_study_job (SgCompareModel *self, SgStudy *study, gboolean follows)
{
  Request *request = g_new0 (Request, 1);

  request->study = sg_study_copy (study);
  request->follows = follows;

  g_clear_pointer (&self->wanted, sg_study_free);
  g_clear_pointer (&self->progress, sg_progress_unref);
  self->wanted = study;
  self->is_polling = follows;
  self->focus_from_s = self->focus_to_s = NAN;
  self->progress = sg_progress_ref (sg_job_start (&study_job, self, request));
}

SgStudy *
sg_compare_model_edit (SgCompareModel *self)
{
  g_return_val_if_fail (SG_IS_COMPARE_MODEL (self), NULL);

  return sg_study_copy (is_busy (self) ? self->wanted : self->study);
}

void
sg_compare_model_apply (SgCompareModel *self, SgStudy *study)
{
  const char *title;

  g_return_if_fail (SG_IS_COMPARE_MODEL (self));
  g_return_if_fail (study != NULL);

  if (study->new_files->len > 0)
    title = _ ("Opening");
  else
    title = study->scene == NULL && study->program_path != NULL ? _ ("Simulating the program")
                                                                : _ ("Comparing the run");

  start_study_job (self, study, FALSE);
  g_signal_emit (self, job_started_signal, 0, title, self->progress);
}

void
sg_compare_model_show_run (SgCompareModel *self,
                           SgRunSource *source,
                           const char *program_path,
                           double from_s,
                           double to_s)
{
  SgStudy *study = sg_compare_model_edit (self);

  /* Whoever asks for a step of a run has not chosen the program that happens to be open. */
  if ((program_path != NULL || !isnan (from_s))
      && g_strcmp0 (program_path, study->program_path) != 0)
    sg_study_set_program (study, program_path);

  sg_study_set_source (study, source);
  sg_compare_model_apply (self, study);
  self->focus_from_s = from_s;
  self->focus_to_s = to_s;
}

void
sg_compare_model_poll (SgCompareModel *self)
{
  g_return_if_fail (SG_IS_COMPARE_MODEL (self));

  if (self->following && !is_busy (self))
    start_study_job (self, sg_study_copy (self->study), TRUE);
}

gboolean
sg_compare_model_get_following (SgCompareModel *self)
{
  return self->following;
}

void
sg_compare_model_set_following (SgCompareModel *self, gboolean following)
{
  g_return_if_fail (SG_IS_COMPARE_MODEL (self));

  if (following == self->following)
    return;

  if (self->is_polling && self->progress != NULL)
    sg_progress_cancel (self->progress);

  self->following = following;
  emit_changed (self, SG_COMPARE_CHANGED_RUN);
}

static gpointer
verify_study (gpointer input, SgProgress *progress, GError **error)
{
  Request *request = input;

  return sg_verification_new (request->study->plan, request->study->run, &request->options,
                              progress, error);
}

static void
study_verified (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  SgCompareModel *self = owner;
  Request *request = input;

  if (error != NULL)
    sg_session_show_error (self->session, error);
  else if (request->study->plan == self->study->plan
           && request->study->comparison == self->study->comparison
           && request->study->run == self->study->run)
    {
      g_clear_pointer (&self->verification, sg_verification_unref);
      self->verification = g_steal_pointer (output);
      emit_changed (self, SG_COMPARE_CHANGED_VERIFICATION);
    }
}

static const SgJob verify_job = {
  .run = verify_study,
  .done = study_verified,
  .free_input = request_free,
  .free_output = (GDestroyNotify) sg_verification_unref,
  .supersedes = TRUE,
};

void
sg_compare_model_verify (SgCompareModel *self, double tolerance)
{
  Request *request;

  g_return_if_fail (SG_IS_COMPARE_MODEL (self));
  g_return_if_fail (self->study->plan != NULL && self->study->run != NULL);

  sg_compare_model_set_following (self, FALSE);
  request = g_new0 (Request, 1);
  request->study = sg_study_copy (self->study);
  request->options = sg_aligned_verify_options (self->study->comparison, &self->study->alignment);
  request->options.tolerance = tolerance;
  sg_compare_model_start_job (self, _ ("Verifying the cut"), &verify_job, self, request);
}

SgVerification *
sg_compare_model_get_verification (SgCompareModel *self)
{
  return self->verification;
}

void
sg_compare_model_start_job (SgCompareModel *self,
                            const char *title,
                            const SgJob *job,
                            gpointer owner,
                            gpointer input)
{
  g_signal_emit (self, job_started_signal, 0, title, sg_job_start (job, owner, input));
}

const SgCompareSelection *
sg_compare_model_get_selection (SgCompareModel *self)
{
  return &self->selection;
}

void
sg_compare_model_select_time (SgCompareModel *self, double time_s)
{
  set_selection (self, locate_time (self, time_s));
}

void
sg_compare_model_select_step (SgCompareModel *self, guint step)
{
  set_selection (self, locate_step (self, step));
}

void
sg_compare_model_select_line (SgCompareModel *self, guint line)
{
  SgSimulation *simulation = self->study->simulation;
  SgCompareSelection selection = locate_time (
      self,
      simulation != NULL ? sg_simulation_get_line_time (simulation, line) + JUST_AFTER_S : NAN);

  selection.line = line;
  set_selection (self, selection);
}

void
sg_compare_model_select_region (SgCompareModel *self, const SgDeviationRegion *region)
{
  SgCompareSelection selection = locate_step (self, region->step);

  selection.time_s = sg_study_to_plot_time (self->study, region->time_s);
  selection.line = region->line > 0 ? region->line : selection.line;
  selection.point = region->position;
  set_selection (self, selection);
}

static void
display_changed_cb (SgCompareModel *self)
{
  emit_changed (self, SG_COMPARE_CHANGED_ALL);
}

/* A run read from the last history cannot be read again, nor followed. */
static void
history_changed_cb (SgCompareModel *self)
{
  g_autoptr (SgStudy) study = sg_compare_model_edit (self);

  if (study->source != NULL && study->source->kind != SG_RUN_SOURCE_FILE)
    {
      sg_study_set_source (study, NULL);
      sg_compare_model_apply (self, g_steal_pointer (&study));
    }
}

static void
sg_compare_model_finalize (GObject *object)
{
  SgCompareModel *self = SG_COMPARE_MODEL (object);

  if (self->progress != NULL)
    sg_progress_cancel (self->progress);

  g_clear_pointer (&self->progress, sg_progress_unref);
  g_clear_pointer (&self->wanted, sg_study_free);
  g_clear_pointer (&self->verification, sg_verification_unref);
  sg_study_free (self->study);
  g_hash_table_unref (self->programs);
  g_object_unref (self->session);

  G_OBJECT_CLASS (sg_compare_model_parent_class)->finalize (object);
}

static void
sg_compare_model_class_init (SgCompareModelClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = sg_compare_model_finalize;

  changed_signal = g_signal_new ("changed", SG_TYPE_COMPARE_MODEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
  job_started_signal =
      g_signal_new ("job-started", SG_TYPE_COMPARE_MODEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                    G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_POINTER);
}

static void
sg_compare_model_init (SgCompareModel *self)
{
  self->study = sg_study_new ();
  self->selection = no_selection;
  self->programs = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
}

SgCompareModel *
sg_compare_model_new (SgSession *session)
{
  SgCompareModel *self;

  g_return_val_if_fail (SG_IS_SESSION (session), NULL);

  self = g_object_new (SG_TYPE_COMPARE_MODEL, NULL);
  self->session = g_object_ref (session);
  g_signal_connect_object (session, "display-changed", G_CALLBACK (display_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "history-changed", G_CALLBACK (history_changed_cb), self,
                           G_CONNECT_SWAPPED);
  return self;
}

SgSession *
sg_compare_model_get_session (SgCompareModel *self)
{
  return self->session;
}

SgLengthUnit
sg_compare_model_get_unit (SgCompareModel *self)
{
  return sg_session_get_length_unit (self->session);
}

const SgStudy *
sg_compare_model_get_study (SgCompareModel *self)
{
  return self->study;
}
