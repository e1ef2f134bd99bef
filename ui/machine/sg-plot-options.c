/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/machine/sg-plot-options.h"

#include "ui/sg-device-wording.h"

#define SIGNALS_KEY "plotted-signals"

struct _SgPlotOptions
{
  GtkPopover parent_instance;

  GtkWidget *path_check;
  GtkBox *signal_list;

  GSettings *settings;
  SgShopDevice *device;
};

G_DEFINE_FINAL_TYPE (SgPlotOptions, sg_plot_options, GTK_TYPE_POPOVER)

static const char *
get_device_id (SgShopDevice *device)
{
  return sg_device_status_get_id (sg_shop_device_get_status (device));
}

GStrv
sg_plot_options_dup_signals (GSettings *settings, SgShopDevice *device)
{
  g_autoptr (GVariant) choices = g_settings_get_value (settings, SIGNALS_KEY);
  GStrv ids;

  return g_variant_lookup (choices, get_device_id (device), "^as", &ids) ? ids : g_new0 (char *, 1);
}

static void
save_signals (SgPlotOptions *self, GStrv ids)
{
  g_autoptr (GVariant) choices = g_settings_get_value (self->settings, SIGNALS_KEY);
  GVariantBuilder builder = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a{sas}"));
  GVariantIter iter;
  const char *device;
  GVariant *others;

  g_variant_iter_init (&iter, choices);
  while (g_variant_iter_loop (&iter, "{&s@as}", &device, &others))
    if (!g_str_equal (device, get_device_id (self->device)))
      g_variant_builder_add (&builder, "{s@as}", device, others);
  g_variant_builder_add (&builder, "{s^as}", get_device_id (self->device), ids);
  g_settings_set_value (self->settings, SIGNALS_KEY, g_variant_builder_end (&builder));
}

static void
signal_toggled_cb (SgPlotOptions *self, GtkCheckButton *check)
{
  const char *id = gtk_widget_get_name (GTK_WIDGET (check));
  g_auto (GStrv) before = sg_plot_options_dup_signals (self->settings, self->device);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) after = NULL;

  for (guint i = 0; before[i] != NULL; i++)
    if (!g_str_equal (before[i], id))
      g_strv_builder_add (builder, before[i]);
  if (gtk_check_button_get_active (check))
    g_strv_builder_add (builder, id);

  after = g_strv_builder_end (builder);
  save_signals (self, after);
}

static void
list_signals (SgPlotOptions *self)
{
  GPtrArray *signals = sg_shop_device_get_signals (self->device);
  g_auto (GStrv) chosen = sg_plot_options_dup_signals (self->settings, self->device);

  for (guint i = 0; i < signals->len; i++)
    {
      const SgSignal *signal = signals->pdata[i];
      g_autofree char *label = signal->unit != NULL
                                   ? g_strdup_printf ("%s (%s)", signal->name, signal->unit)
                                   : g_strdup (signal->name);
      GtkWidget *check =
          g_object_new (GTK_TYPE_CHECK_BUTTON, "label", label, "name", signal->id, "active",
                        g_strv_contains ((const char *const *) chosen, signal->id), NULL);

      g_signal_connect_swapped (check, "toggled", G_CALLBACK (signal_toggled_cb), self);
      gtk_box_append (self->signal_list, check);
    }
}

static void
sg_plot_options_finalize (GObject *object)
{
  SgPlotOptions *self = SG_PLOT_OPTIONS (object);

  g_object_unref (self->settings);
  g_object_unref (self->device);

  G_OBJECT_CLASS (sg_plot_options_parent_class)->finalize (object);
}

static void
sg_plot_options_class_init (SgPlotOptionsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_plot_options_finalize;

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/machine/sg-plot-options.ui");
  gtk_widget_class_bind_template_child (widget_class, SgPlotOptions, path_check);
  gtk_widget_class_bind_template_child (widget_class, SgPlotOptions, signal_list);
}

static void
sg_plot_options_init (SgPlotOptions *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
sg_plot_options_new (GSettings *settings, SgShopDevice *device)
{
  SgPlotOptions *self = g_object_new (SG_TYPE_PLOT_OPTIONS, NULL);
  g_autoptr (GSimpleActionGroup) actions = g_simple_action_group_new ();
  g_autoptr (GAction) span = g_settings_create_action (settings, "plot-span");

  self->settings = g_object_ref (settings);
  self->device = g_object_ref (device);

  g_action_map_add_action (G_ACTION_MAP (actions), span);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "settings", G_ACTION_GROUP (actions));
  g_settings_bind (settings, "position-as-path", self->path_check, "active",
                   G_SETTINGS_BIND_DEFAULT);
  gtk_widget_set_visible (self->path_check,
                          sg_shop_device_get_signal_for_role (device, SG_SIGNAL_X) != NULL);
  list_signals (self);
  return GTK_WIDGET (self);
}
