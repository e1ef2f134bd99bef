/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-move.h"

typedef struct
{
  float x;
  float y;
  float z;
  float deviation; /* negative for a gouge, positive for excess */
} SgMeshVertex;

/* Corners run counter-clockwise, seen from outside. */
typedef struct
{
  guint corners[3];
} SgMeshTriangle;

/* A closed surface. Once built it is read-only, and may be shared between threads. */
typedef struct
{
  GArray *vertices;  /* SgMeshVertex */
  GArray *triangles; /* SgMeshTriangle */
} SgMesh;

SgMesh *sg_mesh_new (void);
void sg_mesh_free (SgMesh *self);

guint sg_mesh_add_vertex (SgMesh *self, SgVector point, double deviation);
/* Adds two triangles, less any that has a corner twice. */
void sg_mesh_add_quad (SgMesh *self, guint a, guint b, guint c, guint d);

static inline SgVector
sg_mesh_get_point (const SgMesh *self, guint index)
{
  const SgMeshVertex *vertex = &g_array_index (self->vertices, SgMeshVertex, index);

  return sg_vector (vertex->x, vertex->y, vertex->z);
}

SgVector sg_mesh_get_normal (const SgMesh *self, const SgMeshTriangle *triangle);

/* Writes binary STL in mm, atomically. */
gboolean sg_mesh_save_stl (const SgMesh *self, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgMesh, sg_mesh_free)
