/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "verification/sg-mesh.h"

#include <string.h>

#include "base/sg-file.h"

#define STL_HEADER_SIZE 80

SgMesh *
sg_mesh_new (void)
{
  SgMesh *self = g_new0 (SgMesh, 1);

  self->vertices = g_array_new (FALSE, FALSE, sizeof (SgMeshVertex));
  self->triangles = g_array_new (FALSE, FALSE, sizeof (SgMeshTriangle));
  return self;
}

void
sg_mesh_free (SgMesh *self)
{
  g_array_unref (self->vertices);
  g_array_unref (self->triangles);
  g_free (self);
}

guint
sg_mesh_add_vertex (SgMesh *self, SgVector point, double deviation)
{
  SgMeshVertex vertex = { (float) point.x, (float) point.y, (float) point.z, (float) deviation };

  g_array_append_val (self->vertices, vertex);
  return self->vertices->len - 1;
}

static void
add_triangle (SgMesh *self, guint a, guint b, guint c)
{
  SgMeshTriangle triangle = { { a, b, c } };

  if (a != b && b != c && c != a)
    g_array_append_val (self->triangles, triangle);
}

/* Splitting along the shorter diagonal keeps the top of a slanting wall straight. */
void
sg_mesh_add_quad (SgMesh *self, guint a, guint b, guint c, guint d)
{
  if (sg_vector_distance (sg_mesh_get_point (self, a), sg_mesh_get_point (self, c))
      <= sg_vector_distance (sg_mesh_get_point (self, b), sg_mesh_get_point (self, d)))
    {
      add_triangle (self, a, b, c);
      add_triangle (self, a, c, d);
    }
  else
    {
      add_triangle (self, a, b, d);
      add_triangle (self, b, c, d);
    }
}

SgVector
sg_mesh_get_normal (const SgMesh *self, const SgMeshTriangle *triangle)
{
  SgVector first = sg_mesh_get_point (self, triangle->corners[0]);

  return sg_vector_normalize (
      sg_vector_cross (sg_vector_subtract (sg_mesh_get_point (self, triangle->corners[1]), first),
                       sg_vector_subtract (sg_mesh_get_point (self, triangle->corners[2]), first)));
}

static void
append_word (GByteArray *bytes, guint32 word)
{
  word = GUINT32_TO_LE (word);
  g_byte_array_append (bytes, (const guint8 *) &word, sizeof word);
}

static void
append_vector (GByteArray *bytes, SgVector vector)
{
  float components[] = { (float) vector.x, (float) vector.y, (float) vector.z };

  for (guint i = 0; i < G_N_ELEMENTS (components); i++)
    {
      guint32 word;

      memcpy (&word, &components[i], sizeof word);
      append_word (bytes, word);
    }
}

gboolean
sg_mesh_save_stl (const SgMesh *self, const char *path, GError **error)
{
  static const guint8 header[STL_HEADER_SIZE] = "Shopgauge: the part as cut, in mm";
  static const guint8 no_attributes[2] = { 0, 0 };
  g_autoptr (GByteArray) bytes = g_byte_array_new ();

  g_return_val_if_fail (self != NULL && path != NULL, FALSE);

  g_byte_array_append (bytes, header, sizeof header);
  append_word (bytes, self->triangles->len);
  for (guint i = 0; i < self->triangles->len; i++)
    {
      const SgMeshTriangle *triangle = &g_array_index (self->triangles, SgMeshTriangle, i);

      append_vector (bytes, sg_mesh_get_normal (self, triangle));
      for (guint j = 0; j < G_N_ELEMENTS (triangle->corners); j++)
        append_vector (bytes, sg_mesh_get_point (self, triangle->corners[j]));
      g_byte_array_append (bytes, no_attributes, sizeof no_attributes);
    }

  return sg_file_save (path, bytes->data, bytes->len, error);
}
