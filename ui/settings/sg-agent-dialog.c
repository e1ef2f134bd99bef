/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/settings/sg-agent-dialog.h"

#include <glib/gi18n.h>

#include "base/sg-text.h"
#include "mtconnect/sg-client.h"
#include "ui/settings/sg-agents.h"
#include "ui/settings/sg-file-row.h"
#include "ui/settings/sg-keypad.h"
#include "widgets/sg-file-chooser.h"
#include "widgets/sg-notice.h"

struct _SgAgentDialog
{
  AdwWindow parent_instance;

  GtkButton *save_button;
  GtkEditable *address_row;
  AdwBin *keypad_bin;
  GtkWidget *test_button;
  SgNotice *outcome;
  SgFileRow *ca_row;
  SgFileRow *certificate_row;
  SgFileRow *key_row;
  GtkWidget *folder_row;
  GtkWidget *remove_button;

  SgSession *session;
  SgAgentConfig *config;
  char *previous_url;
  GCancellable *test;
};

G_DEFINE_FINAL_TYPE (SgAgentDialog, sg_agent_dialog, ADW_TYPE_WINDOW)

static void
read_rows (SgAgentDialog *self)
{
  sg_text_set (&self->config->url, gtk_editable_get_text (self->address_row));
  sg_text_strip (self->config->url);
  sg_text_set (&self->config->ca_file, sg_file_row_get_path (self->ca_row));
  sg_text_set (&self->config->certificate_file, sg_file_row_get_path (self->certificate_row));
  sg_text_set (&self->config->key_file, sg_file_row_get_path (self->key_row));
}

static void
cancel_test (SgAgentDialog *self)
{
  g_cancellable_cancel (self->test);
  g_clear_object (&self->test);
}

static void
address_changed_cb (SgAgentDialog *self)
{
  const char *address = gtk_editable_get_text (self->address_row);

  cancel_test (self);
  sg_notice_set (self->outcome, SG_NOTICE_INFORMATION, NULL);
  gtk_widget_set_sensitive (GTK_WIDGET (self->save_button), *address != '\0');
  gtk_widget_set_sensitive (self->test_button,
                            *address != '\0' && !g_str_has_prefix (address, "file:"));
}

static char *
describe_model (const SgDeviceModel *model)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < sg_device_model_get_n_devices (model); i++)
    if (!sg_device_model_get_device (model, i)->is_agent)
      g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "",
                              sg_device_model_get_device (model, i)->name);

  /* Translators: a version number, then a list of machines. */
  return g_strdup_printf (_ ("The agent answers (version %s) and serves: %s"),
                          sg_device_model_get_agent_version (model), names->str);
}

static void
tested_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (SgAgentDialog) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (SgDeviceModel) model = sg_client_test_finish (result, &error);
  g_autofree char *description = model != NULL ? describe_model (model) : NULL;

  if (self->test == NULL || g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  if (model != NULL)
    sg_notice_set (self->outcome, SG_NOTICE_INFORMATION, description);
  else
    sg_notice_set (self->outcome, SG_NOTICE_FAULT, error->message);
}

static void
test_clicked_cb (SgAgentDialog *self)
{
  read_rows (self);
  cancel_test (self);

  self->test = g_cancellable_new ();
  sg_notice_set (self->outcome, SG_NOTICE_INFORMATION, _ ("Connecting…"));
  sg_client_test_async (&(SgClientOptions){ .url = self->config->url,
                                            .ca_file = self->config->ca_file,
                                            .certificate_file = self->config->certificate_file,
                                            .key_file = self->config->key_file },
                        self->test, tested_cb, g_object_ref (self));
}

static void
save_cb (SgAgentDialog *self)
{
  g_autoptr (GError) error = NULL;
  const SgAgentConfig *known;

  read_rows (self);

  /* Adding it again would drop the set-up of its machines. */
  known = sg_shop_get_agent (sg_session_get_shop (self->session), self->config->url);
  if (known != NULL && g_strcmp0 (known->url, self->previous_url) != 0)
    sg_notice_set (self->outcome, SG_NOTICE_CAUTION, _ ("This agent has been added already."));
  else if (!sg_agents_save (self->session, self->config, self->previous_url, &error))
    sg_notice_set (self->outcome, SG_NOTICE_FAULT, error->message);
  else
    gtk_window_close (GTK_WINDOW (self));
}

static void
folder_chosen (gpointer owner, GFile *folder)
{
  SgAgentDialog *self = owner;
  g_autofree char *uri = g_file_get_uri (folder);

  gtk_editable_set_text (self->address_row, uri);
  save_cb (self);
}

static void
folder_activated_cb (SgAgentDialog *self)
{
  sg_file_chooser_open_folder (self, _ ("Choose the Folder That the Gauge Writes To"),
                               folder_chosen);
}

static void
removal_confirmed_cb (SgAgentDialog *self, const char *response, GtkWindow *question)
{
  sg_agents_remove (self->session, self->previous_url);

  /* The question outlives this dialog by a moment. */
  gtk_window_set_transient_for (question, NULL);
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
remove_clicked_cb (SgAgentDialog *self)
{
  AdwMessageDialog *question = ADW_MESSAGE_DIALOG (adw_message_dialog_new (
      GTK_WINDOW (self), _ ("Remove This Agent?"),
      _ ("Its machines are no longer shown or recorded, and their set-up is forgotten. What is in the history stays.")));

  adw_message_dialog_add_responses (question, "cancel", _ ("Cancel"), "remove", _ ("Remove"), NULL);
  adw_message_dialog_set_response_appearance (question, "remove", ADW_RESPONSE_DESTRUCTIVE);
  g_signal_connect_object (question, "response::remove", G_CALLBACK (removal_confirmed_cb), self,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (question));
}

static void
sg_agent_dialog_finalize (GObject *object)
{
  SgAgentDialog *self = SG_AGENT_DIALOG (object);

  sg_agent_config_free (self->config);
  g_object_unref (self->session);
  g_free (self->previous_url);

  G_OBJECT_CLASS (sg_agent_dialog_parent_class)->finalize (object);
}

static void
sg_agent_dialog_class_init (SgAgentDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_agent_dialog_finalize;

  g_type_ensure (SG_TYPE_FILE_ROW);
  g_type_ensure (SG_TYPE_NOTICE);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/settings/sg-agent-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, SgAgentDialog, address_row);
  gtk_widget_class_bind_template_child (widget_class, SgAgentDialog, ca_row);
  gtk_widget_class_bind_template_child (widget_class, SgAgentDialog, certificate_row);
  gtk_widget_class_bind_template_child (widget_class, SgAgentDialog, folder_row);
  gtk_widget_class_bind_template_child (widget_class, SgAgentDialog, key_row);
  gtk_widget_class_bind_template_child (widget_class, SgAgentDialog, keypad_bin);
  gtk_widget_class_bind_template_child (widget_class, SgAgentDialog, outcome);
  gtk_widget_class_bind_template_child (widget_class, SgAgentDialog, remove_button);
  gtk_widget_class_bind_template_child (widget_class, SgAgentDialog, save_button);
  gtk_widget_class_bind_template_child (widget_class, SgAgentDialog, test_button);
  gtk_widget_class_bind_template_callback (widget_class, address_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, cancel_test);
  gtk_widget_class_bind_template_callback (widget_class, folder_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, remove_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, save_cb);
  gtk_widget_class_bind_template_callback (widget_class, test_clicked_cb);
}

static void
sg_agent_dialog_init (SgAgentDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  adw_bin_set_child (self->keypad_bin, sg_keypad_new (self->address_row));
}

GtkWidget *
sg_agent_dialog_new (SgSession *session, const char *url)
{
  SgAgentDialog *self = g_object_new (SG_TYPE_AGENT_DIALOG, NULL);
  const SgAgentConfig *known =
      url != NULL ? sg_shop_get_agent (sg_session_get_shop (session), url) : NULL;

  self->session = g_object_ref (session);
  self->config = known != NULL ? sg_agent_config_copy (known) : sg_agent_config_new ("");
  self->previous_url = known != NULL ? g_strdup (known->url) : NULL;

  gtk_window_set_title (GTK_WINDOW (self), known != NULL ? _ ("Edit Agent") : _ ("Add Agent"));
  gtk_button_set_label (self->save_button, known != NULL ? _ ("Save") : _ ("Add"));
  gtk_widget_set_visible (self->remove_button, known != NULL);
  gtk_widget_set_visible (self->folder_row, known == NULL);

  gtk_editable_set_text (self->address_row, self->config->url);
  sg_file_row_set_path (self->ca_row, self->config->ca_file);
  sg_file_row_set_path (self->certificate_row, self->config->certificate_file);
  sg_file_row_set_path (self->key_row, self->config->key_file);
  address_changed_cb (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->address_row));
  return GTK_WIDGET (self);
}
