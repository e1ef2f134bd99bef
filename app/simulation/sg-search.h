/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* How many elements have a key of at most @value. The key is the double at @key_offset, by which
 * @array is sorted. */
static inline guint
sg_search_count_until (GArray *array, gsize key_offset, double value)
{
  gsize size = g_array_get_element_size (array);
  guint low = 0;
  guint high = array->len;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (G_STRUCT_MEMBER (double, array->data, middle *size + key_offset) <= value)
        low = middle + 1;
      else
        high = middle;
    }

  return low;
}
