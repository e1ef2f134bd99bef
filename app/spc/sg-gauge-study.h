/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#define SG_GAUGE_STUDY_ERROR (sg_gauge_study_error_quark ())
GQuark sg_gauge_study_error_quark (void);

typedef enum
{
  SG_GAUGE_STUDY_ERROR_DESIGN,
} SgGaugeStudyError;

/* Study variation is this many standard deviations. */
#define SG_GAUGE_STUDY_MULTIPLIER 6

typedef struct
{
  const char *part;
  const char *appraiser;
  double value;
} SgGaugeReading;

typedef enum
{
  SG_GAUGE_SOURCE_GAUGE, /* repeatability and reproducibility together */
  SG_GAUGE_SOURCE_REPEATABILITY,
  SG_GAUGE_SOURCE_REPRODUCIBILITY, /* appraiser and interaction together */
  SG_GAUGE_SOURCE_APPRAISER,
  SG_GAUGE_SOURCE_INTERACTION,
  SG_GAUGE_SOURCE_PART,
  SG_GAUGE_SOURCE_TOTAL,
  SG_N_GAUGE_SOURCES,
} SgGaugeSource;

typedef struct
{
  double variance;
  double sigma;
  double percent_contribution; /* of the total variance */
  double percent_study;        /* of the total sigma */
  double percent_tolerance;
} SgGaugeComponent;

/* A crossed study by analysis of variance, with parts and appraisers random. */
typedef struct
{
  guint n_parts;
  guint n_appraisers;
  guint n_trials;
  double interaction_p;
  gboolean keeps_interaction; /* otherwise it is pooled with repeatability */
  double distinct_categories;
  SgGaugeComponent components[SG_N_GAUGE_SOURCES];
} SgGaugeStudy;

/* Every appraiser must have measured every part equally often, and at least
 * twice. @tolerance is the width between the limits, or NAN. */
gboolean sg_gauge_study_compute (SgGaugeStudy *self,
                                 const SgGaugeReading *readings,
                                 guint n_readings,
                                 double tolerance,
                                 GError **error);

/* Translated sentences: the model and multiplier, and whether the gauge will do. */
char *sg_gauge_study_describe_model (const SgGaugeStudy *self);
const char *sg_gauge_study_describe_outcome (const SgGaugeStudy *self);

const char *sg_gauge_source_to_string (SgGaugeSource source);
const char *sg_gauge_source_describe (SgGaugeSource source);
