/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/sg-inspection.h"

#include <glib/gi18n.h>
#include <string.h>

#include "base/sg-file.h"
#include "quality/formats/sg-formats.h"
#include "quality/formats/sg-xml-fields.h"

#define SNIFFED_SIZE ((gsize) 64 * 1024)

void
sg_inspection_free (SgInspection *self)
{
  g_ptr_array_unref (self->results);
  g_ptr_array_unref (self->features);
  g_ptr_array_unref (self->warnings);
  g_free (self);
}

static gboolean
looks_like_xml (const char *text)
{
  return text[strspn (text, " \t\r\n")] == '<';
}

SgInspectionFormat
sg_inspection_sniff (GBytes *bytes)
{
  g_autoptr (GBytes) head = NULL;
  g_autofree char *text = NULL;

  g_return_val_if_fail (bytes != NULL, SG_INSPECTION_UNKNOWN);

  head = g_bytes_new_from_bytes (bytes, 0, MIN (g_bytes_get_size (bytes), SNIFFED_SIZE));
  text = sg_text_decode (head, NULL, NULL, NULL);
  if (text == NULL)
    return SG_INSPECTION_UNKNOWN;

  if (!looks_like_xml (text))
    return sg_dfq_sniff (text) ? SG_INSPECTION_DFQ : sg_sheet_sniff (text);
  if (strstr (text, "QIFDocument") != NULL)
    return SG_INSPECTION_QIF;

  return strstr (text, "MeasurementResults") != NULL ? SG_INSPECTION_QM_RESULTS
                                                     : SG_INSPECTION_UNKNOWN;
}

/* Documents may lie anywhere in the tree: an agent wraps each in an asset. */
static void
read_xml (SgReading *reading, GBytes *bytes)
{
  g_autoptr (xmlDoc) tree = sg_xml_parse (bytes, reading->name, &reading->error);
  xmlNode *root = tree != NULL ? xmlDocGetRootElement (tree) : NULL;
  gboolean descend = TRUE;

  for (xmlNode *node = root; node != NULL && reading->error == NULL;
       node = sg_xml_walk (node, root, descend))
    {
      descend = FALSE;
      /* MTConnect's wrapper has an element of the same name around the document. */
      if (sg_xml_is (node, "QIFDocument") && sg_xml_first (node, "QIFDocument") == NULL)
        {
          reading->inspection->format = SG_INSPECTION_QIF;
          sg_qif_read (reading, node);
        }
      else if (sg_qm_results_is_root (node))
        {
          reading->inspection->format = SG_INSPECTION_QM_RESULTS;
          sg_qm_results_read (reading, node);
        }
      else
        descend = TRUE;
    }

  if (reading->inspection->format == SG_INSPECTION_UNKNOWN)
    sg_reading_fail (reading, SG_ERROR_UNSUPPORTED, 0,
                     _ ("This is XML (%s), but neither QIF nor QMResults"), sg_xml_get_name (root));
}

static void
read_content (SgReading *reading, GBytes *bytes)
{
  SgEncoding encoding;
  g_autofree char *text = sg_text_decode (bytes, reading->name, &encoding, &reading->error);

  if (text == NULL)
    return;
  if (encoding == SG_ENCODING_WINDOWS_1252 && !looks_like_xml (text))
    sg_reading_warn (
        reading,
        _ ("It is not Unicode, and is read as Windows-1252. If names look wrong, save it as UTF-8."));

  if (looks_like_xml (text))
    {
      g_clear_pointer (&text, g_free);
      read_xml (reading, bytes);
    }
  else if (g_str_has_prefix (text, "!Type:") || g_str_has_prefix (text, "!Account"))
    sg_reading_fail (
        reading, SG_ERROR_UNSUPPORTED, 0,
        _ ("This is a Quicken file, which only shares the suffix .qif with inspections"));
  else if (sg_dfq_sniff (text) || sg_file_has_suffix (reading->name, ".dfx"))
    sg_dfq_read (reading, text);
  else
    sg_sheet_read (reading, text);
}

SgInspection *
sg_inspection_read_bytes (GBytes *bytes,
                          const char *name,
                          const SgInspectionOptions *options,
                          GError **error)
{
  g_auto (SgReading) reading = { 0 };

  g_return_val_if_fail (bytes != NULL, NULL);
  g_return_val_if_fail (name != NULL, NULL);

  sg_reading_init (&reading, name, NULL, options);
  read_content (&reading, bytes);
  return sg_reading_finish (&reading, 0, error);
}

static gint64
get_file_time (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileInfo) info =
      g_file_query_info (file, "time::*", G_FILE_QUERY_INFO_NONE, NULL, NULL);
  g_autoptr (GDateTime) changed =
      info != NULL ? g_file_info_get_modification_date_time (info) : NULL;

  return changed != NULL ? sg_time_from_date_time (changed) : 0;
}

SgInspection *
sg_inspection_read_file (const char *path, const SgInspectionOptions *options, GError **error)
{
  g_auto (SgReading) reading = { 0 };
  g_autoptr (GBytes) bytes = NULL;
  g_autofree char *name = NULL;

  g_return_val_if_fail (path != NULL, NULL);

  bytes = sg_file_load (path, error);
  if (bytes == NULL)
    return NULL;

  name = g_filename_display_name (path);
  sg_reading_init (&reading, name, path, options);
  read_content (&reading, bytes);
  return sg_reading_finish (&reading, get_file_time (path), error);
}
