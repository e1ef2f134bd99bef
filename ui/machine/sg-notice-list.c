/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/machine/sg-notice-list.h"

#include <glib/gi18n.h>

#include "ui/sg-device-wording.h"
#include "widgets/sg-notice.h"

#define N_ALWAYS_SHOWN 2

/* The notices of a box are used again, since the status changes with every batch. */
typedef struct
{
  GtkBox *box;
  GtkWidget *next_unused;
} Shelf;

struct _SgNoticeList
{
  GtkBox parent_instance;

  Shelf shown;
  Shelf others;
  GtkMenuButton *more_button;
  guint n_notices;
};

G_DEFINE_FINAL_TYPE (SgNoticeList, sg_notice_list, GTK_TYPE_BOX)

static void
sg_notice_list_class_init (SgNoticeListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/machine/sg-notice-list.ui");
  gtk_widget_class_bind_template_child (widget_class, SgNoticeList, more_button);
  gtk_widget_class_bind_template_child_full (widget_class, "shown", FALSE,
                                             G_STRUCT_OFFSET (SgNoticeList, shown.box));
  gtk_widget_class_bind_template_child_full (widget_class, "others", FALSE,
                                             G_STRUCT_OFFSET (SgNoticeList, others.box));
}

static void
sg_notice_list_init (SgNoticeList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static void
add (SgNoticeList *self, SgNoticeLevel level, const char *text)
{
  Shelf *shelf = self->n_notices < N_ALWAYS_SHOWN ? &self->shown : &self->others;

  if (text == NULL)
    return;

  if (shelf->next_unused == NULL)
    {
      shelf->next_unused = sg_notice_new ();
      gtk_box_append (shelf->box, shelf->next_unused);
    }
  sg_notice_set (SG_NOTICE (shelf->next_unused), level, text);
  shelf->next_unused = gtk_widget_get_next_sibling (shelf->next_unused);
  self->n_notices++;
}

static void
hide_unused (Shelf *shelf)
{
  for (GtkWidget *unused = shelf->next_unused; unused != NULL;
       unused = gtk_widget_get_next_sibling (unused))
    gtk_widget_hide (unused);
  shelf->next_unused = gtk_widget_get_first_child (GTK_WIDGET (shelf->box));
}

static void
update_more_button (SgNoticeList *self)
{
  guint n_others = self->n_notices - MIN (self->n_notices, N_ALWAYS_SHOWN);
  g_autofree char *label = g_strdup_printf (ngettext ("%u More", "%u More", n_others), n_others);

  if (g_strcmp0 (gtk_menu_button_get_label (self->more_button), label) != 0)
    gtk_menu_button_set_label (self->more_button, label);
  gtk_widget_set_visible (GTK_WIDGET (self->more_button), n_others > 0);
}

void
sg_notice_list_update (SgNoticeList *self, const SgDeviceStatus *status)
{
  g_autofree char *link = NULL;

  g_return_if_fail (SG_IS_NOTICE_LIST (self));

  self->n_notices = 0;
  link = sg_device_status_describe_link (status);

  if (!sg_device_status_is_live (status))
    add (self, SG_NOTICE_CAUTION, link);

  for (guint i = 0; i < status->conditions->len; i++)
    {
      const SgActiveCondition *condition = status->conditions->pdata[i];
      g_autofree char *text = sg_active_condition_describe (condition);

      add (self, condition->level == SG_CONDITION_FAULT ? SG_NOTICE_FAULT : SG_NOTICE_CAUTION,
           text);
    }
  for (guint i = 0; i < status->alerts->len; i++)
    add (self, SG_NOTICE_CAUTION, ((SgDriftAlert *) status->alerts->pdata[i])->text);

  if (sg_device_status_is_live (status))
    add (self, SG_NOTICE_INFORMATION, link);
  for (guint i = 0; i < status->warnings->len; i++)
    add (self, SG_NOTICE_INFORMATION, status->warnings->pdata[i]);

  hide_unused (&self->shown);
  hide_unused (&self->others);
  update_more_button (self);
  gtk_widget_set_visible (GTK_WIDGET (self), self->n_notices > 0);
}
