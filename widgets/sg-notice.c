/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/sg-notice.h"

#include "base/sg-text.h"
#include "widgets/sg-verdict-badge.h"

struct _SgNotice
{
  GtkBox parent_instance;

  GtkImage *icon;
  GtkLabel *label;
};

G_DEFINE_FINAL_TYPE (SgNotice, sg_notice, GTK_TYPE_BOX)

static void
sg_notice_class_init (SgNoticeClass *klass)
{
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_STATUS);
}

static void
sg_notice_init (SgNotice *self)
{
  self->icon =
      g_object_new (GTK_TYPE_IMAGE, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  self->label =
      g_object_new (GTK_TYPE_LABEL, "hexpand", TRUE, "max-width-chars", 20, "width-chars", 20,
                    "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0, NULL);

  /* Otherwise the icon hangs below the text, and GTK 4.8 finds two heights for the box. */
  gtk_widget_set_margin_top (GTK_WIDGET (self->label), 2);
  gtk_widget_set_margin_bottom (GTK_WIDGET (self->label), 2);

  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->icon));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->label));
  gtk_widget_add_css_class (GTK_WIDGET (self), "notice");
  gtk_widget_set_hexpand (GTK_WIDGET (self), FALSE);
  gtk_widget_hide (GTK_WIDGET (self));
}

GtkWidget *
sg_notice_new (void)
{
  return g_object_new (SG_TYPE_NOTICE, NULL);
}

void
sg_notice_set (SgNotice *self, SgNoticeLevel level, const char *text)
{
  static const struct
  {
    const char *icon_name;
    SgVerdict tint;
  } looks[] = {
    [SG_NOTICE_INFORMATION] = { "dialog-information-symbolic", SG_VERDICT_NONE },
    [SG_NOTICE_CAUTION] = { "sg-caution-symbolic", SG_VERDICT_CAUTION },
    [SG_NOTICE_FAULT] = { "sg-fail-symbolic", SG_VERDICT_FAIL },
  };

  g_return_if_fail (SG_IS_NOTICE (self));

  if (g_strcmp0 (gtk_image_get_icon_name (self->icon), looks[level].icon_name) != 0)
    gtk_image_set_from_icon_name (self->icon, looks[level].icon_name);
  gtk_label_set_label (self->label, sg_text_or_empty (text));
  sg_verdict_style_widget (GTK_WIDGET (self), looks[level].tint);
  gtk_widget_set_visible (GTK_WIDGET (self), !sg_text_is_empty (text));
}
