/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/shop/sg-shop-page.h"

#include "ui/sg-device-wording.h"
#include "ui/shop/sg-device-tile.h"

struct _SgShopPage
{
  AdwBin parent_instance;

  GtkStack *stack;
  GtkFlowBox *tiles;

  GListModel *devices;
  guint tick_id;
};

G_DEFINE_FINAL_TYPE (SgShopPage, sg_shop_page, ADW_TYPE_BIN)

static void
devices_changed_cb (SgShopPage *self)
{
  gtk_stack_set_visible_child_name (
      self->stack, g_list_model_get_n_items (self->devices) > 0 ? "tiles" : "welcome");
}

static void
tile_activated_cb (SgShopPage *self, SgDeviceTile *tile)
{
  const SgDeviceStatus *status = sg_shop_device_get_status (sg_device_tile_get_device (tile));

  gtk_widget_activate_action (GTK_WIDGET (self), "app.show-machine", "s",
                              sg_device_status_get_id (status));
}

/* One timer for all, so that the tiles repaint in the same frame. */
static gboolean
tick_cb (gpointer user_data)
{
  SgShopPage *self = user_data;
  GtkFlowBoxChild *tile;

  for (int i = 0; (tile = gtk_flow_box_get_child_at_index (self->tiles, i)) != NULL; i++)
    sg_device_tile_tick (SG_DEVICE_TILE (tile));
  return G_SOURCE_CONTINUE;
}

static void
sg_shop_page_map (GtkWidget *widget)
{
  SgShopPage *self = SG_SHOP_PAGE (widget);

  GTK_WIDGET_CLASS (sg_shop_page_parent_class)->map (widget);

  self->tick_id = g_timeout_add_seconds (1, tick_cb, self);
  tick_cb (self);
}

static void
sg_shop_page_unmap (GtkWidget *widget)
{
  g_clear_handle_id (&SG_SHOP_PAGE (widget)->tick_id, g_source_remove);

  GTK_WIDGET_CLASS (sg_shop_page_parent_class)->unmap (widget);
}

static void
sg_shop_page_finalize (GObject *object)
{
  g_object_unref (SG_SHOP_PAGE (object)->devices);

  G_OBJECT_CLASS (sg_shop_page_parent_class)->finalize (object);
}

static void
sg_shop_page_class_init (SgShopPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_shop_page_finalize;
  widget_class->map = sg_shop_page_map;
  widget_class->unmap = sg_shop_page_unmap;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/shopgauge/Shopgauge/ui/shop/sg-shop-page.ui");
  gtk_widget_class_bind_template_child (widget_class, SgShopPage, stack);
  gtk_widget_class_bind_template_child (widget_class, SgShopPage, tiles);
  gtk_widget_class_bind_template_callback (widget_class, tile_activated_cb);
}

static void
sg_shop_page_init (SgShopPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static GtkWidget *
create_tile (gpointer device, gpointer user_data)
{
  return sg_device_tile_new (device);
}

GtkWidget *
sg_shop_page_new (SgSession *session)
{
  SgShopPage *self = g_object_new (SG_TYPE_SHOP_PAGE, NULL);

  self->devices = g_object_ref (G_LIST_MODEL (sg_session_get_shop (session)));
  gtk_flow_box_bind_model (self->tiles, self->devices, create_tile, NULL, NULL);
  g_signal_connect_object (self->devices, "items-changed", G_CALLBACK (devices_changed_cb), self,
                           G_CONNECT_SWAPPED);
  devices_changed_cb (self);
  return GTK_WIDGET (self);
}
