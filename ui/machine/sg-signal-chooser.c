/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/machine/sg-signal-chooser.h"

#include "ui/sg-device-wording.h"

#define KEY        "plotted-signals"
#define MAX_HEIGHT 480

typedef struct
{
  GSettings *settings;
  SgShopDevice *device;
} Chooser;

static const char *
get_device_id (SgShopDevice *device)
{
  return sg_device_status_get_id (sg_shop_device_get_status (device));
}

GStrv
sg_signal_choice_load (GSettings *settings, SgShopDevice *device)
{
  g_autoptr (GVariant) choices = g_settings_get_value (settings, KEY);
  GStrv ids;

  return g_variant_lookup (choices, get_device_id (device), "^as", &ids) ? ids : g_new0 (char *, 1);
}

static void
save_choice (const Chooser *chooser, GStrv ids)
{
  g_autoptr (GVariant) choices = g_settings_get_value (chooser->settings, KEY);
  GVariantBuilder builder = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a{sas}"));
  GVariantIter iter;
  const char *device;
  GVariant *others;

  g_variant_iter_init (&iter, choices);
  while (g_variant_iter_loop (&iter, "{&s@as}", &device, &others))
    if (!g_str_equal (device, get_device_id (chooser->device)))
      g_variant_builder_add (&builder, "{s@as}", device, others);
  g_variant_builder_add (&builder, "{s^as}", get_device_id (chooser->device), ids);
  g_settings_set_value (chooser->settings, KEY, g_variant_builder_end (&builder));
}

static void
toggled_cb (GtkCheckButton *check, const Chooser *chooser)
{
  const char *id = gtk_widget_get_name (GTK_WIDGET (check));
  g_auto (GStrv) before = sg_signal_choice_load (chooser->settings, chooser->device);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) after = NULL;

  for (guint i = 0; before[i] != NULL; i++)
    if (!g_str_equal (before[i], id))
      g_strv_builder_add (builder, before[i]);
  if (gtk_check_button_get_active (check))
    g_strv_builder_add (builder, id);

  after = g_strv_builder_end (builder);
  save_choice (chooser, after);
}

static void
chooser_free (gpointer data)
{
  Chooser *chooser = data;

  g_object_unref (chooser->settings);
  g_object_unref (chooser->device);
  g_free (chooser);
}

GtkWidget *
sg_signal_chooser_new (GSettings *settings, SgShopDevice *device)
{
  GPtrArray *signals = sg_shop_device_get_signals (device);
  g_auto (GStrv) chosen = sg_signal_choice_load (settings, device);
  GtkWidget *list = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  Chooser *chooser = g_new (Chooser, 1);

  *chooser = (Chooser){ g_object_ref (settings), g_object_ref (device) };
  g_object_set_data_full (G_OBJECT (list), "sg-chooser", chooser, chooser_free);

  for (guint i = 0; i < signals->len; i++)
    {
      const SgSignal *signal = signals->pdata[i];
      g_autofree char *label = signal->unit != NULL
                                   ? g_strdup_printf ("%s (%s)", signal->name, signal->unit)
                                   : g_strdup (signal->name);
      GtkWidget *check =
          g_object_new (GTK_TYPE_CHECK_BUTTON, "label", label, "name", signal->id, "active",
                        g_strv_contains ((const char *const *) chosen, signal->id), NULL);

      g_signal_connect (check, "toggled", G_CALLBACK (toggled_cb), chooser);
      gtk_box_append (GTK_BOX (list), check);
    }

  return g_object_new (GTK_TYPE_POPOVER, "child",
                       g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", list, "hscrollbar-policy",
                                     GTK_POLICY_NEVER, "max-content-height", MAX_HEIGHT,
                                     "propagate-natural-height", TRUE, NULL),
                       NULL);
}
