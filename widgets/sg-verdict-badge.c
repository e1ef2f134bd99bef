/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/sg-verdict-badge.h"

struct _SgVerdictBadge
{
  GtkBox parent_instance;

  GtkImage *icon;
  GtkLabel *label;
};

G_DEFINE_FINAL_TYPE (SgVerdictBadge, sg_verdict_badge, GTK_TYPE_BOX)

static void
sg_verdict_badge_class_init (SgVerdictBadgeClass *klass)
{
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "verdict");
}

static void
sg_verdict_badge_init (SgVerdictBadge *self)
{
  self->icon =
      g_object_new (GTK_TYPE_IMAGE, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  self->label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, NULL);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->icon));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->label));
}

void
sg_verdict_style_widget (GtkWidget *widget, SgVerdict verdict)
{
  for (SgVerdict other = SG_VERDICT_NONE; other < SG_N_VERDICTS; other++)
    if (other != verdict)
      gtk_widget_remove_css_class (widget, sg_verdict_to_string (other));
  gtk_widget_add_css_class (widget, sg_verdict_to_string (verdict));
}

void
sg_verdict_badge_set (SgVerdictBadge *self, SgVerdict verdict, const char *text)
{
  static const char *const icon_names[SG_N_VERDICTS] = {
    [SG_VERDICT_NONE] = "sg-none-symbolic",
    [SG_VERDICT_PASS] = "sg-pass-symbolic",
    [SG_VERDICT_CAUTION] = "sg-caution-symbolic",
    [SG_VERDICT_FAIL] = "sg-fail-symbolic",
  };

  g_return_if_fail (SG_IS_VERDICT_BADGE (self));

  if (g_strcmp0 (gtk_image_get_icon_name (self->icon), icon_names[verdict]) != 0)
    gtk_image_set_from_icon_name (self->icon, icon_names[verdict]);
  gtk_label_set_label (self->label, text != NULL ? text : sg_verdict_get_label (verdict));
  sg_verdict_style_widget (GTK_WIDGET (self), verdict);
}
