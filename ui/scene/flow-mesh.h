/* A flow field's triangles and lines, kept in OpenGL's buffers while only the camera moves. Every call needs
 * the context that the mesh was made in. */
#pragma once

#include "scene/program.h"

typedef struct BlFlowMesh BlFlowMesh;

BlFlowMesh *bl_flow_mesh_new(void);
void bl_flow_mesh_free(BlFlowMesh *mesh);

/* `program` is that of shaders/flow.frag, and is in use. */
void bl_flow_mesh_draw(BlFlowMesh *mesh, GLuint program, const BlShot *shot);
