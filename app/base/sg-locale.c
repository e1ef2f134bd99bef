/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "config.h"

#include "base/sg-locale.h"

#include <glib/gi18n.h>
#include <locale.h>

void
sg_locale_init (void)
{
  const char *uninstalled_catalogues = g_getenv ("SHOPGAUGE_LOCALE_DIR");

  setlocale (LC_ALL, "");

  /* Services and containers run without a locale, where GLib would refuse "Ø40" as an argument. */
  if (g_strcmp0 (setlocale (LC_CTYPE, NULL), "C") == 0)
    setlocale (LC_CTYPE, "C.UTF-8");

  bindtextdomain (GETTEXT_PACKAGE, uninstalled_catalogues ? uninstalled_catalogues : SG_LOCALE_DIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}
