/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "sg-fuzz.h"
#include "support/sg-test.h"

#define N_CUTS 8

/* What fails here is a crash, a GLib critical or a sanitizer's report. */
static void
test_seeds (gconstpointer target)
{
  g_autofree char *folder = sg_test_fixture_path (target);
  g_autoptr (GError) error = NULL;
  g_autoptr (GDir) seeds = g_dir_open (folder, 0, &error);
  guint n_seeds = 0;

  g_assert_no_error (error);
  for (const char *name; (name = g_dir_read_name (seeds)) != NULL; n_seeds++)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);
      g_autofree char *content = NULL;
      gsize size;

      g_file_get_contents (path, &content, &size, &error);
      g_assert_no_error (error);
      for (gsize cut = 1; cut <= N_CUTS; cut++)
        {
          gsize length = size * cut / N_CUTS;
          g_autofree uint8_t *exact = g_memdup2 (content, MAX (length, 1));

          LLVMFuzzerTestOneInput (exact, length);
        }
    }
  g_assert_cmpuint (n_seeds, >, 0);
}

int
main (int argc, char **argv)
{
  g_autofree char *program = g_path_get_basename (argv[0]);
  g_autofree char *path = g_strdup_printf ("/%s/seeds", program);

  sg_test_init (&argc, &argv);
  g_test_add_data_func (path, program + strlen ("fuzz-"), test_seeds);
  return g_test_run ();
}
