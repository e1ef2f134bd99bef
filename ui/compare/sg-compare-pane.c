/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compare/sg-compare-pane.h"

typedef struct
{
  SgCompareModel *model;
} SgComparePanePrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (SgComparePane, sg_compare_pane, ADW_TYPE_BIN)

SgCompareModel *
sg_compare_pane_get_model (gpointer self)
{
  SgComparePanePrivate *priv = sg_compare_pane_get_instance_private (SG_COMPARE_PANE (self));

  return priv->model;
}

const SgStudy *
sg_compare_pane_get_study (gpointer self)
{
  return sg_compare_model_get_study (sg_compare_pane_get_model (self));
}

static void
model_changed_cb (SgComparePane *self, SgCompareChanges changes, SgCompareModel *model)
{
  SG_COMPARE_PANE_GET_CLASS (self)->update (self, model, changes);
}

void
sg_compare_pane_set_model (SgComparePane *self, SgCompareModel *model)
{
  SgComparePanePrivate *priv = sg_compare_pane_get_instance_private (self);

  g_return_if_fail (priv->model == NULL);

  priv->model = g_object_ref (model);
  g_signal_connect_object (model, "changed", G_CALLBACK (model_changed_cb), self,
                           G_CONNECT_SWAPPED);
  model_changed_cb (self, SG_COMPARE_CHANGED_ALL, model);
}

static void
sg_compare_pane_finalize (GObject *object)
{
  SgComparePanePrivate *priv = sg_compare_pane_get_instance_private (SG_COMPARE_PANE (object));

  g_clear_object (&priv->model);

  G_OBJECT_CLASS (sg_compare_pane_parent_class)->finalize (object);
}

static void
sg_compare_pane_class_init (SgComparePaneClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = sg_compare_pane_finalize;
}

static void
sg_compare_pane_init (SgComparePane *self)
{
}
