/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "mtconnect/sg-native-units.h"

#include <math.h>
#include <string.h>

#include "base/sg-number.h"

/* A value v is (v + offset) * factor of the base unit. */
typedef struct
{
  const char *name;
  const char *base;
  double factor;
  double offset;
} Unit;

static const Unit units[] = {
  { "INCH", "MILLIMETER", 25.4, 0 },
  { "FOOT", "MILLIMETER", 304.8, 0 },
  { "METER", "MILLIMETER", 1000, 0 },
  { "CENTIMETER", "MILLIMETER", 10, 0 },
  { "DECIMETER", "MILLIMETER", 100, 0 },
  { "MICROMETER", "MILLIMETER", 0.001, 0 },
  { "MINUTE", "SECOND", 60, 0 },
  { "HOUR", "SECOND", 3600, 0 },
  { "MILLISECOND", "SECOND", 0.001, 0 },
  { "RADIAN", "DEGREE", 180 / G_PI, 0 },
  { "REVOLUTION", "DEGREE", 360, 0 },
  { "FAHRENHEIT", "CELSIUS", 5.0 / 9, -32 },
  { "KELVIN", "CELSIUS", 1, -273.15 },
  { "KILOWATT", "WATT", 1000, 0 },
  { "KILOWATT_HOUR", "WATT_SECOND", 3.6e6, 0 },
  { "POUND", "KILOGRAM", 0.45359237, 0 },
  { "GRAM", "KILOGRAM", 0.001, 0 },
  { "GALLON", "LITER", 3.785411784, 0 },
  { "BAR", "PASCAL", 1e5, 0 },
  { "TORR", "PASCAL", 101325.0 / 760, 0 },
  { "POUND/INCH^2", "PASCAL", 6894.757293168, 0 },
  { "INCH_POUND", "NEWTON_METER", 0.112984829028, 0 },
};

static Unit
find_unit (const char *name)
{
  for (guint i = 0; i < G_N_ELEMENTS (units); i++)
    if (strcmp (units[i].name, name) == 0)
      return units[i];
  return (Unit){ name, name, 1, 0 };
}

/* Leaves the conversion as it is and fails when the units are not of one kind. */
static gboolean
find_conversion (const char *from, const char *to, Unit *conversion)
{
  Unit native = find_unit (from);
  Unit wanted = find_unit (to);

  if (strcmp (native.base, wanted.base) != 0 || wanted.offset != 0)
    return FALSE;
  conversion->factor = native.factor / wanted.factor;
  conversion->offset = native.offset;
  return TRUE;
}

/* "INCH/SECOND^2" gives "INCH", "SECOND" and "2"; "INCH_3D" gives "INCH". */
static GStrv
split_unit (const char *name)
{
  g_autofree char *scalar =
      g_strndup (name, strlen (name) - (g_str_has_suffix (name, "_3D") ? strlen ("_3D") : 0));

  return g_strsplit_set (scalar, "/^", 3);
}

static Unit
get_conversion (const char *from, const char *to)
{
  g_auto (GStrv) native = split_unit (from);
  g_auto (GStrv) wanted = split_unit (to);
  guint n_parts = g_strv_length (native);
  Unit conversion = { .factor = 1 };
  Unit above = conversion;
  Unit below = conversion;

  if (find_conversion (from, to, &conversion) || n_parts == 0 || n_parts != g_strv_length (wanted))
    return conversion;
  if (find_conversion (native[0], wanted[0], &above)
      && (n_parts == 1 || find_conversion (native[1], wanted[1], &below)))
    conversion.factor = above.factor / (n_parts == 3 ? below.factor * below.factor : below.factor);
  return conversion;
}

char *
sg_native_units_convert (const SgDataItem *item, const char *text)
{
  g_autoptr (GString) converted = NULL;
  g_auto (GStrv) words = NULL;
  Unit conversion = { .factor = 1 };

  g_return_val_if_fail (item != NULL && text != NULL, NULL);

  if (item->units != NULL && item->native_units != NULL
      && strcmp (item->units, item->native_units) != 0)
    conversion = get_conversion (item->native_units, item->units);
  if (isnormal (item->native_scale))
    conversion.factor /= item->native_scale;
  if (conversion.factor == 1 && conversion.offset == 0)
    return NULL;

  converted = g_string_new (NULL);
  words = g_strsplit (text, " ", -1);
  for (guint i = 0; words[i] != NULL; i++)
    {
      char digits[G_ASCII_DTOSTR_BUF_SIZE];
      double number;

      if (words[i][0] == '\0')
        continue;
      if (!sg_number_parse (words[i], &number))
        return NULL;
      g_ascii_formatd (digits, sizeof digits, "%.15g",
                       (number + conversion.offset) * conversion.factor);
      g_string_append_printf (converted, "%s%s", converted->len > 0 ? " " : "", digits);
    }
  return g_string_free (g_steal_pointer (&converted), FALSE);
}
