/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "support/sg-test-locale.h"

#include <locale.h>

#include "support/sg-test.h"

#define GERMAN "de_DE.UTF-8"

const char *
sg_test_get_german_locale (void)
{
  g_autofree char *path = g_build_filename (sg_test_get_private_directory (), GERMAN, NULL);
  g_autoptr (GSubprocess) process = NULL;
  g_autoptr (GError) error = NULL;

  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return GERMAN;

  process = g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, &error, "localedef", "--inputfile=de_DE",
                              "--charmap=UTF-8", path, NULL);
  g_assert_no_error (error);
  g_subprocess_wait_check (process, NULL, &error);
  g_assert_no_error (error);

  g_setenv ("LOCPATH", sg_test_get_private_directory (), TRUE);
  return GERMAN;
}

void
sg_test_use_locale (const char *name)
{
  g_setenv ("LC_ALL", name, TRUE);
  g_assert_nonnull (setlocale (LC_ALL, name));
  g_assert_cmpstr (localeconv ()->decimal_point, ==, g_str_equal (name, GERMAN) ? "," : ".");
}
