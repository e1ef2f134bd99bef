/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/sg-job-bar.h"

#define POLL_INTERVAL_MS 200

typedef struct
{
  char *title;
  SgProgress *progress;
} Watch;

struct _SgJobBar
{
  AdwBin parent_instance;

  GtkRevealer *revealer;
  GtkLabel *title_label;
  GtkProgressBar *progress_bar;

  GQueue watches; /* latest first */
  guint poll_id;
};

G_DEFINE_FINAL_TYPE (SgJobBar, sg_job_bar, ADW_TYPE_BIN)

static guint cancelled_signal;

static void
watch_free (gpointer data)
{
  Watch *watch = data;

  sg_progress_unref (watch->progress);
  g_free (watch->title);
  g_free (watch);
}

static gboolean
poll_cb (gpointer user_data)
{
  SgJobBar *self = user_data;
  Watch *watch;

  while ((watch = g_queue_peek_head (&self->watches)) != NULL
         && !sg_job_is_running (watch->progress))
    watch_free (g_queue_pop_head (&self->watches));

  gtk_revealer_set_reveal_child (self->revealer, watch != NULL);
  if (watch == NULL)
    {
      self->poll_id = 0;
      return G_SOURCE_REMOVE;
    }

  gtk_label_set_label (self->title_label, watch->title);
  if (sg_progress_get_fraction (watch->progress) > 0)
    gtk_progress_bar_set_fraction (self->progress_bar, sg_progress_get_fraction (watch->progress));
  else
    gtk_progress_bar_pulse (self->progress_bar);
  return G_SOURCE_CONTINUE;
}

static void
cancel_clicked_cb (SgJobBar *self)
{
  for (GList *link = self->watches.head; link != NULL; link = link->next)
    sg_progress_cancel (((Watch *) link->data)->progress);
  g_signal_emit (self, cancelled_signal, 0);
}

static void
sg_job_bar_dispose (GObject *object)
{
  SgJobBar *self = SG_JOB_BAR (object);

  g_clear_handle_id (&self->poll_id, g_source_remove);
  g_queue_clear_full (&self->watches, watch_free);

  G_OBJECT_CLASS (sg_job_bar_parent_class)->dispose (object);
}

static void
sg_job_bar_class_init (SgJobBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sg_job_bar_dispose;

  cancelled_signal = g_signal_new ("cancelled", SG_TYPE_JOB_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/shopgauge/Shopgauge/widgets/sg-job-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, SgJobBar, progress_bar);
  gtk_widget_class_bind_template_child (widget_class, SgJobBar, revealer);
  gtk_widget_class_bind_template_child (widget_class, SgJobBar, title_label);
  gtk_widget_class_bind_template_callback (widget_class, cancel_clicked_cb);
}

static void
sg_job_bar_init (SgJobBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
sg_job_bar_watch (SgJobBar *self, const char *title, SgProgress *progress)
{
  Watch *watch;

  g_return_if_fail (SG_IS_JOB_BAR (self));

  watch = g_new (Watch, 1);
  *watch = (Watch){ g_strdup (title), sg_progress_ref (progress) };
  g_queue_push_head (&self->watches, watch);

  if (self->poll_id == 0)
    self->poll_id = g_timeout_add (POLL_INTERVAL_MS, poll_cb, self);
}
