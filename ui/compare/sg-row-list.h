/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

/* The text of one row, which the list frees. What is NULL is left out. */
typedef struct
{
  char *number;
  char *title;
  char *value;
  char *detail;
  char *warning;
} SgRowText;

typedef void (*SgRowFunc) (gpointer owner, guint index, SgRowText *text);

/* A scrolled list of any length, which asks for the text of the rows in view.
 * With the style class "monospace" its rows are as tight as lines of code.
 *
 *   void row-chosen (SgRowList *, guint index)   by the user only */
#define SG_TYPE_ROW_LIST (sg_row_list_get_type ())
G_DECLARE_FINAL_TYPE (SgRowList, sg_row_list, SG, ROW_LIST, AdwBin)

/* @name is the list's accessible name. */
void sg_row_list_set_source (SgRowList *self, const char *name, SgRowFunc func, gpointer owner);

/* Asks for the text again. The place in the list is kept if the length is the same. */
void sg_row_list_set_length (SgRowList *self, guint length);

/* Scrolls to the row. An index past the end selects none. */
void sg_row_list_select (SgRowList *self, guint index);
guint sg_row_list_get_selected (SgRowList *self);
