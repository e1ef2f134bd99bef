/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/sg-file-chooser.h"

typedef struct
{
  gpointer owner; /* weak */
  SgFileChosenFunc chosen;
} Request;

static void
response_cb (GtkNativeDialog *dialog, int response, gpointer user_data)
{
  g_autofree Request *request = user_data;
  g_autoptr (GListModel) files = gtk_file_chooser_get_files (GTK_FILE_CHOOSER (dialog));

  for (guint i = 0; response == GTK_RESPONSE_ACCEPT && request->owner != NULL
                    && i < g_list_model_get_n_items (files);
       i++)
    {
      g_autoptr (GFile) file = g_list_model_get_item (files, i);

      request->chosen (request->owner, file);
    }

  g_clear_weak_pointer (&request->owner);
  gtk_native_dialog_destroy (dialog);
  g_object_unref (dialog);
}

static GtkFileChooser *
create_chooser (gpointer owner,
                const char *title,
                GtkFileChooserAction action,
                SgFileChosenFunc chosen)
{
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (owner));
  GtkFileChooserNative *dialog = gtk_file_chooser_native_new (title, window, action, NULL, NULL);
  Request *request = g_new0 (Request, 1);

  g_set_weak_pointer (&request->owner, owner);
  request->chosen = chosen;
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (dialog), TRUE);
  g_signal_connect (dialog, "response", G_CALLBACK (response_cb), request);
  return GTK_FILE_CHOOSER (dialog);
}

void
sg_file_chooser_open (gpointer owner, const char *title, SgFileChosenFunc chosen)
{
  gtk_native_dialog_show (
      GTK_NATIVE_DIALOG (create_chooser (owner, title, GTK_FILE_CHOOSER_ACTION_OPEN, chosen)));
}

void
sg_file_chooser_open_many (gpointer owner, const char *title, SgFileChosenFunc chosen)
{
  GtkFileChooser *chooser = create_chooser (owner, title, GTK_FILE_CHOOSER_ACTION_OPEN, chosen);

  gtk_file_chooser_set_select_multiple (chooser, TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

void
sg_file_chooser_open_folder (gpointer owner, const char *title, SgFileChosenFunc chosen)
{
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (
      create_chooser (owner, title, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, chosen)));
}

void
sg_file_chooser_save (gpointer owner,
                      const char *title,
                      const char *suggested_name,
                      SgFileChosenFunc chosen)
{
  GtkFileChooser *chooser = create_chooser (owner, title, GTK_FILE_CHOOSER_ACTION_SAVE, chosen);

  gtk_file_chooser_set_current_name (chooser, suggested_name);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}
