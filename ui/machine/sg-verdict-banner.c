/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/machine/sg-verdict-banner.h"

#include <glib/gi18n.h>

#include "quality/sg-verdict.h"
#include "ui/sg-device-wording.h"
#include "widgets/sg-verdict-badge.h"

struct _SgVerdictBanner
{
  GtkBox parent_instance;

  SgVerdictBadge *badge;
  GtkLabel *part_label;
  GtkLabel *reason_label;
  GtkWidget *acknowledge_button;
};

G_DEFINE_FINAL_TYPE (SgVerdictBanner, sg_verdict_banner, GTK_TYPE_BOX)

static guint acknowledged_signal;

static void
acknowledge_clicked_cb (SgVerdictBanner *self)
{
  g_signal_emit (self, acknowledged_signal, 0);
}

static void
sg_verdict_banner_class_init (SgVerdictBannerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  acknowledged_signal = g_signal_new ("acknowledged", SG_TYPE_VERDICT_BANNER, G_SIGNAL_RUN_LAST, 0,
                                      NULL, NULL, NULL, G_TYPE_NONE, 0);

  g_type_ensure (SG_TYPE_VERDICT_BADGE);
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_STATUS);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/machine/sg-verdict-banner.ui");
  gtk_widget_class_bind_template_child (widget_class, SgVerdictBanner, acknowledge_button);
  gtk_widget_class_bind_template_child (widget_class, SgVerdictBanner, badge);
  gtk_widget_class_bind_template_child (widget_class, SgVerdictBanner, part_label);
  gtk_widget_class_bind_template_child (widget_class, SgVerdictBanner, reason_label);
  gtk_widget_class_bind_template_callback (widget_class, acknowledge_clicked_cb);
}

static void
sg_verdict_banner_init (SgVerdictBanner *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static void
show (SgVerdictBanner *self,
      SgVerdict verdict,
      const char *word,
      const char *part,
      const char *reason)
{
  sg_verdict_style_widget (GTK_WIDGET (self), verdict);
  sg_verdict_badge_set (self->badge, verdict, word);
  gtk_label_set_label (self->part_label, part);
  gtk_label_set_label (self->reason_label, reason);
}

static char *
describe_reason (const SgDeviceStatus *status, const SgResult *worst)
{
  g_autofree char *reason = worst->verdict == SG_VERDICT_PASS
                                ? g_strdup (_ ("No result of this part is near a limit."))
                                : sg_result_explain (worst);
  guint n_earlier = status->n_unacknowledged > 0 ? status->n_unacknowledged - 1 : 0;
  g_autofree char *earlier = NULL;

  if (n_earlier > 0)
    earlier = g_strdup_printf (
        ngettext ("%u earlier part failed too.", "%u earlier parts failed too.", n_earlier),
        n_earlier);
  return g_strjoin (" ", reason, earlier, NULL);
}

void
sg_verdict_banner_update (SgVerdictBanner *self, const SgDeviceStatus *status)
{
  const SgResult *worst;
  g_autofree char *part = NULL;
  g_autofree char *reason = NULL;

  g_return_if_fail (SG_IS_VERDICT_BANNER (self));

  worst = status->unacknowledged != NULL ? status->unacknowledged : status->last_part;
  gtk_widget_set_visible (GTK_WIDGET (self), status->inspects);
  gtk_widget_set_visible (self->acknowledge_button, status->unacknowledged != NULL);

  if (worst == NULL)
    {
      show (self, SG_VERDICT_NONE, "", _ ("No results yet"),
            _ ("They appear here as parts are measured."));
      return;
    }

  part = sg_result_describe_part (worst);
  reason = describe_reason (status, worst);
  if (worst->verdict == SG_VERDICT_PASS && !sg_device_status_is_live (status))
    show (self, SG_VERDICT_NONE, _ ("No Data"), part,
          _ ("That part passed, but nothing is known of any since."));
  else
    show (self, worst->verdict, NULL, part, reason);
}
