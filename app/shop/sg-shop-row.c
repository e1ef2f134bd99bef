/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/sg-shop-row.h"

struct _SgShopRow
{
  GObject parent_instance;

  SgRowKind kind;
  SgDeviceState state;
  gint64 time;
  SgResult *result;
  SgGap *gap;
};

G_DEFINE_FINAL_TYPE (SgShopRow, sg_shop_row, G_TYPE_OBJECT)

static void
sg_shop_row_finalize (GObject *object)
{
  SgShopRow *self = SG_SHOP_ROW (object);

  g_clear_pointer (&self->result, sg_result_unref);
  g_free (self->gap);

  G_OBJECT_CLASS (sg_shop_row_parent_class)->finalize (object);
}

static void
sg_shop_row_class_init (SgShopRowClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = sg_shop_row_finalize;
}

static void
sg_shop_row_init (SgShopRow *self)
{
}

static SgShopRow *
row_new (SgRowKind kind, gint64 time)
{
  SgShopRow *self = g_object_new (SG_TYPE_SHOP_ROW, NULL);

  self->kind = kind;
  self->time = time;
  return self;
}

SgShopRow *
sg_shop_row_new_pending (void)
{
  return row_new (SG_ROW_PENDING, 0);
}

void
sg_shop_row_fill (SgShopRow *self, SgResult *result)
{
  g_return_if_fail (SG_IS_SHOP_ROW (self) && self->kind == SG_ROW_PENDING);
  g_return_if_fail (result != NULL);

  self->kind = SG_ROW_RESULT;
  self->time = result->time;
  self->result = sg_result_ref (result);
}

SgShopRow *
sg_shop_row_new_for_result (SgResult *result)
{
  SgShopRow *self = sg_shop_row_new_pending ();

  sg_shop_row_fill (self, result);
  return self;
}

SgShopRow *
sg_shop_row_new_for_state (gint64 time, SgDeviceState state)
{
  SgShopRow *self = row_new (SG_ROW_STATE, time);

  self->state = state;
  return self;
}

SgShopRow *
sg_shop_row_new_for_gap (const SgGap *gap)
{
  SgShopRow *self;

  g_return_val_if_fail (gap != NULL, NULL);

  self = row_new (SG_ROW_GAP, gap->from_time);
  self->gap = g_memdup2 (gap, sizeof *gap);
  return self;
}

SgRowKind
sg_shop_row_get_kind (SgShopRow *self)
{
  g_return_val_if_fail (SG_IS_SHOP_ROW (self), SG_ROW_STATE);

  return self->kind;
}

gint64
sg_shop_row_get_time (SgShopRow *self)
{
  g_return_val_if_fail (SG_IS_SHOP_ROW (self), 0);

  return self->time;
}

SgResult *
sg_shop_row_get_result (SgShopRow *self)
{
  g_return_val_if_fail (SG_IS_SHOP_ROW (self), NULL);

  return self->result;
}

const SgGap *
sg_shop_row_get_gap (SgShopRow *self)
{
  g_return_val_if_fail (SG_IS_SHOP_ROW (self), NULL);

  return self->gap;
}

SgDeviceState
sg_shop_row_get_state (SgShopRow *self)
{
  g_return_val_if_fail (SG_IS_SHOP_ROW (self), SG_DEVICE_UNKNOWN);

  return self->state;
}
