/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/machine/sg-notice-list.h"

#include "ui/sg-device-wording.h"
#include "widgets/sg-notice.h"

struct _SgNoticeList
{
  GtkBox parent_instance;

  /* While updating. The widgets are used again, since the status changes with every batch. */
  GtkWidget *next_unused;
  guint n_shown;
};

G_DEFINE_FINAL_TYPE (SgNoticeList, sg_notice_list, GTK_TYPE_BOX)

static void
sg_notice_list_class_init (SgNoticeListClass *klass)
{
}

static void
sg_notice_list_init (SgNoticeList *self)
{
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self), GTK_ORIENTATION_VERTICAL);
  gtk_box_set_spacing (GTK_BOX (self), 4);
}

static void
add (SgNoticeList *self, SgNoticeLevel level, const char *text)
{
  if (text == NULL)
    return;

  if (self->next_unused == NULL)
    {
      self->next_unused = sg_notice_new ();
      gtk_box_append (GTK_BOX (self), self->next_unused);
    }
  sg_notice_set (SG_NOTICE (self->next_unused), level, text);
  self->next_unused = gtk_widget_get_next_sibling (self->next_unused);
  self->n_shown++;
}

guint
sg_notice_list_update (SgNoticeList *self, const SgDeviceStatus *status)
{
  g_autofree char *link = NULL;

  g_return_val_if_fail (SG_IS_NOTICE_LIST (self), 0);

  self->next_unused = gtk_widget_get_first_child (GTK_WIDGET (self));
  self->n_shown = 0;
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

  for (GtkWidget *unused = self->next_unused; unused != NULL;
       unused = gtk_widget_get_next_sibling (unused))
    gtk_widget_hide (unused);
  return self->n_shown;
}
