/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-locale.h"
#include "ui/sg-application.h"

int
main (int argc, char **argv)
{
  g_autoptr (SgApplication) application = NULL;

  sg_locale_init ();

  /* Everything here is painted by cairo, and without a GPU GTK's GL renderer is ten times slower.
   * Merely looking for GL would load a driver of some 60 MB. */
  if (g_getenv ("GSK_RENDERER") == NULL)
    {
      g_setenv ("GSK_RENDERER", "cairo", TRUE);
      g_setenv ("GDK_DEBUG", "gl-disable", FALSE);
    }

  application = sg_application_new ();
  return g_application_run (G_APPLICATION (application), argc, argv);
}
