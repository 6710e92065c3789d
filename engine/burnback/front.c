#include "burnback/front.h"

#include "burnback/front-body.h"
#include "burnback/private.h"

struct BlFront {
  BlBurnback *first;
  BlBurnback *live; /* with the bodies' tables in place of its own */
  BlFrontBody *bodies;
};

static void update_patches(const BlFront *front) {
  BlBurnback *live = front->live;
  live->web = 0;
  for (BlPlacedPatch *placed = live->patches; placed < live->patches + live->patch_count; placed++) {
    const BlPatchTable *table = &placed->body->tables->patches[placed->index];
    placed->patch.web_end = table->bin_count > 0 ? table->end : 0;
    live->web = MAX(live->web, placed->patch.web_end);
  }
}

BlFront *bl_front_new(const BlMotor *motor, const BlBurnback *burnback, int order) {
  BlFront *front = g_new(BlFront, 1);
  *front = (BlFront){bl_burnback_ref(burnback), bl_burnback_copy(burnback),
                     g_new(BlFrontBody, burnback->body_count)};
  for (size_t i = 0; i < burnback->body_count; i++) {
    bl_front_body_init(&front->bodies[i], burnback->bodies[i].burn, order);
    front->live->bodies[i].tables = &front->bodies[i].tables;
  }
  bl_burnback_place_patches(front->live, motor);
  update_patches(front);
  return front;
}

void bl_front_free(BlFront *front) {
  if (!front)
    return;
  for (size_t i = 0; i < front->first->body_count; i++)
    bl_front_body_clear(&front->bodies[i]);
  g_free(front->bodies);
  bl_burnback_unref(front->live);
  bl_burnback_unref(front->first);
  g_free(front);
}

const BlBurnback *bl_front_tables(const BlFront *front) {
  return front->live;
}

double bl_front_most_depth(const BlFront *front) {
  double most = INFINITY;
  for (size_t i = 0; i < front->first->body_count; i++)
    most = MIN(most, front->bodies[i].grid.ring_step / 2);
  return most;
}

void bl_front_set_speeds(BlFront *front, const BlSpeedMap *map, const double *patch_speeds) {
  for (size_t i = 0; i < front->live->body_count; i++) {
    const BlPlacedBody *placed = &front->live->bodies[i];
    bl_front_body_set_speeds(&front->bodies[i], map, placed->head, patch_speeds + placed->first_patch);
  }
}

bool bl_front_follow(BlFront *front, const double *patch_webs) {
  bool moved = false;
  for (size_t i = 0; i < front->live->body_count; i++)
    moved |= bl_front_body_follow(&front->bodies[i], patch_webs + front->live->bodies[i].first_patch);
  if (moved)
    update_patches(front);
  return moved;
}

static BlGrid copy_picture(const BlFrontBody *body) {
  BlGrid grid = body->grid;
  grid.planes = g_new(BlPlane, grid.plane_count);
  for (size_t i = 0; i < grid.plane_count; i++) {
    grid.planes[i] = bl_plane_copy(&grid, &body->grid.planes[i]);
    memcpy(grid.planes[i].web, body->picture.planes[i].web, bl_grid_plane_size(&grid) * sizeof(float));
  }
  return grid;
}

BlBurnback *bl_front_picture(const BlFront *front) {
  BlBurnback *picture = bl_burnback_copy(front->first);
  picture->own_grids = g_new(BlGrid, picture->body_count);
  for (size_t b = 0; b < picture->body_count; b++) {
    picture->own_grids[b] = copy_picture(&front->bodies[b]);
    picture->bodies[b].grid = &picture->own_grids[b];
    size_t end = b + 1 < picture->body_count ? picture->bodies[b + 1].first_link : picture->links->len;
    for (size_t i = picture->bodies[b].first_link; i < end; i++) {
      const BlLink *link = &g_array_index(picture->links, BlLink, i);
      if (link->outermost)
        picture->stations[link->station].exposure_web = front->bodies[b].exposure_webs[link->row];
    }
  }
  return picture;
}
