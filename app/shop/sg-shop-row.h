/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-device-state.h"
#include "mtconnect/sg-cursor.h"
#include "quality/sg-result.h"

#define SG_SHOP_MAX_ROWS 5000

typedef enum
{
  SG_ROW_RESULT,
  SG_ROW_STATE,
  SG_ROW_GAP,
  SG_ROW_PENDING, /* a stored result that is still being loaded */
} SgRowKind;

/* A line of a device's table. Only a pending one ever changes. */
#define SG_TYPE_SHOP_ROW (sg_shop_row_get_type ())
G_DECLARE_FINAL_TYPE (SgShopRow, sg_shop_row, SG, SHOP_ROW, GObject)

SgShopRow *sg_shop_row_new_for_result (SgResult *result);
SgShopRow *sg_shop_row_new_for_state (gint64 time, SgDeviceState state);
SgShopRow *sg_shop_row_new_for_gap (const SgGap *gap);

SgShopRow *sg_shop_row_new_pending (void);
void sg_shop_row_fill (SgShopRow *self, SgResult *result);

SgRowKind sg_shop_row_get_kind (SgShopRow *self);
gint64 sg_shop_row_get_time (SgShopRow *self);
/* NULL in a row of another kind. Transfer none. */
SgResult *sg_shop_row_get_result (SgShopRow *self);
const SgGap *sg_shop_row_get_gap (SgShopRow *self);
SgDeviceState sg_shop_row_get_state (SgShopRow *self);
