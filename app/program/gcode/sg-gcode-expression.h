/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

/* #1 to #33, which a macro call sets to its arguments and gives back afterwards. */
#define SG_GCODE_N_LOCALS 33

/* The values of # variables. NAN stands for one that was never set. */
typedef struct _SgGcodeVariables SgGcodeVariables;

/* A place in one line of a program. */
typedef struct
{
  const char *at;
  const char *end;
  SgGcodeVariables *variables; /* NULL to pass over expressions without a value */
  gboolean used_unset;         /* a variable was read that the program never set */
  guint depth;
} SgGcodeScanner;

SgGcodeVariables *sg_gcode_variables_new (void);
void sg_gcode_variables_free (SgGcodeVariables *self);
/* Exchanges the local variables with @locals. */
void sg_gcode_variables_swap_locals (SgGcodeVariables *self, double locals[SG_GCODE_N_LOCALS]);

/* Moves past blanks, and returns the next character in upper case, or 0 at the end. */
static inline char
sg_gcode_scanner_peek (SgGcodeScanner *self)
{
  for (; self->at < self->end; self->at++)
    if ((guchar) *self->at > ' ')
      return *self->at >= 'a' && *self->at <= 'z' ? *self->at - 'a' + 'A' : *self->at;

  return 0;
}

/* Moves past @keyword, in any case, if it comes next. */
gboolean sg_gcode_scanner_accept (SgGcodeScanner *self, const char *keyword);
/* Reads a signed decimal number; stays in place and returns FALSE if there is none. */
gboolean sg_gcode_scanner_read_number (SgGcodeScanner *self, double *value, gboolean *has_point);
/* Reads what may follow an address letter: a number, a variable or a bracket. */
gboolean sg_gcode_scanner_read_operand (SgGcodeScanner *self, double *value, GError **error);
/* Reads and carries out "#1 = …". */
gboolean sg_gcode_scanner_read_assignment (SgGcodeScanner *self, GError **error);
/* Reads "<name>" as a number that stands for the name. */
gboolean sg_gcode_scanner_read_name (SgGcodeScanner *self, guint32 *id, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgGcodeVariables, sg_gcode_variables_free)
