/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "support/sg-test-locale.h"
#include "support/sg-test-window.h"
#include "widgets/sg-spin-button.h"

/* A key at a time, as GTK filters each. */
static double
type (GtkSpinButton *spin, const char *keys)
{
  int position = 0;

  gtk_editable_delete_text (GTK_EDITABLE (spin), 0, -1);
  for (; *keys != '\0'; keys++)
    gtk_editable_insert_text (GTK_EDITABLE (spin), keys, 1, &position);
  gtk_spin_button_update (spin);
  return gtk_spin_button_get_value (spin);
}

static void
check_typing (const char *locale, const char *shown)
{
  g_autoptr (GtkSpinButton) spin =
      g_object_ref_sink (GTK_SPIN_BUTTON (gtk_spin_button_new_with_range (-100, 100, 0.001)));

  sg_test_use_locale (locale);
  sg_spin_button_accept_either_mark (spin);

  g_assert_cmpfloat (type (spin, "0.05"), ==, 0.05);
  g_assert_cmpfloat (type (spin, "-0,07"), ==, -0.07);
  g_assert_cmpfloat (type (spin, "1.250"), ==, 1.25);
  g_assert_cmpfloat (type (spin, "1,500"), ==, 1.5);
  g_assert_cmpfloat (type (spin, "much"), ==, 1.5);
  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (spin)), ==, shown);
}

static void
test_either_mark (void)
{
  check_typing ("C.UTF-8", "1.500");
  check_typing (sg_test_get_german_locale (), "1,500");
}

int
main (int argc, char **argv)
{
  sg_test_window_init (&argc, &argv);

  g_test_add_func ("/spin-button/either-mark", test_either_mark);

  return g_test_run ();
}
