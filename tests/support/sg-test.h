/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>
#include <json-glib/json-glib.h>

/* g_test_init () with private XDG directories for the program. */
void sg_test_init (int *argc, char ***argv);

/* Removed when the program ends. */
const char *sg_test_get_private_directory (void);

/* A file of the corpus, which is in $SHOPGAUGE_CORPUS or else in shared/corpus beside the checkout.
 * If it is absent, this marks the test as skipped and returns NULL. */
char *sg_test_corpus_path (const char *relative_path);

/* A file under tests/fixtures, and its text. */
char *sg_test_fixture_path (const char *relative_path);
char *sg_test_load_fixture (const char *relative_path);

/* A name in a directory of the running test's own. The second form also writes the file. */
char *sg_test_scratch_path (const char *name);
char *sg_test_scratch_file (const char *name, const char *content);

/* Iterates the thread's main context until condition holds. Fails the test after two minutes. */
#define sg_test_wait_until(condition)                                                              \
  for (gint64 wait_start = g_get_monotonic_time (); !(condition);)                                 \
  sg_test_iterate (wait_start, G_STRLOC ": " #condition)

void sg_test_iterate (gint64 wait_start, const char *awaited);

/* Whether any of the strings in texts holds words. */
gboolean sg_test_any_holds (GPtrArray *texts, const char *words);

/* A GSpawnChildSetupFunc: the child gets the signal when the test program ends. */
void sg_test_end_with_parent (gpointer signal_number);

/* A finished run of shopgauge-cli. */
typedef struct
{
  int status;
  char *out;
  char *err;
} SgTestRun;

SgTestRun *sg_test_run_cli (const char *argument, ...) G_GNUC_NULL_TERMINATED;
void sg_test_run_free (SgTestRun *self);

/* Asserts success, and gives the JsonObject on each line of the output. */
GPtrArray *sg_test_run_parse_json (const SgTestRun *self);

/* Starts shopgauge-cli and leaves it running. It ends with the test program at the latest. */
GSubprocess *
sg_test_start_cli (GSubprocessFlags flags, const char *argument, ...) G_GNUC_NULL_TERMINATED;
GSubprocess *sg_test_start_cli_strv (GSubprocessFlags flags, const char *const *arguments);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgTestRun, sg_test_run_free)
