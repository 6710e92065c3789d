/* The OpenGL passes that draw a scene. Every call needs the context that the renderer was made in. */
#pragma once

#include "scene/program.h"

typedef struct BlRenderer BlRenderer;

BlRenderer *bl_renderer_new(BlError *error);
void bl_renderer_free(BlRenderer *renderer);

/* Into the bound framebuffer, which has depth and stencil: top row first, with premultiplied alpha. */
void bl_renderer_draw(BlRenderer *renderer, const BlShot *shot);
