/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "verification/sg-deviation-map.h"
#include "verification/sg-mesh.h"

/* The surface of what is left of @workpiece. It is coarser than the dexels, but each vertex
 * carries the worst deviation around it. Hollows under the top of a milled part are left out. */
SgMesh *sg_part_mesh_new (const SgWorkpiece *workpiece, const SgDeviationMap *map);
