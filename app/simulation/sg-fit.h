/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-progress.h"
#include "simulation/sg-machine.h"

/* Constants of a machine that a fit scales together. */
typedef struct
{
  const char *keys; /* each as GROUP.KEY, with spaces between */
  double floor;     /* is added before scaling, so that a constant can leave zero */
  double freedom;   /* the natural logarithm of a factor that would not be a surprise */
} SgFitParameter;

/* Sets each misfit of @machine, in units of its expected scatter. */
typedef void (*SgFitFunc) (const SgMachine *machine, double *misfits, gpointer data);

typedef struct
{
  const SgFitParameter *parameters;
  guint n_parameters;
  guint n_misfits;
  SgFitFunc func;
  gpointer data;
} SgFit;

/* Least squares that gives outliers less weight. A constant on which the misfits do not depend
 * keeps its value in @machine. Fails only when it is cancelled. */
gboolean sg_fit_run (const SgFit *self, SgMachine *machine, SgProgress *progress, GError **error);

/* Keeps the digits that a fit can mean. */
double sg_fit_round (double value);
