/* Sorting welded faces into shells that face outward, and telling bodies from voids. */
#include "geometry/surface.h"

#include "geometry/tree.h"

static void flip(BlFace *face) {
  *face = (BlFace){{face->corner[0], face->corner[2], face->corner[1]},
                   {face->beside[2], face->beside[1], face->beside[0]},
                   face->shell};
}

static bool has_edge(const BlFace *face, uint32_t from, uint32_t to) {
  for (int i = 0; i < 3; i++)
    if (face->corner[i] == from && face->corner[(i + 1) % 3] == to)
      return true;
  return false;
}

/* Gives the seed's shell, and its sense, to every face that it reaches. An edge where the sense cannot agree,
 * as on a Moebius strip, is cut open. */
static void spread_shell(BlSurface *surface, uint32_t seed, uint32_t *queue, bool *flipped) {
  queue[0] = seed;
  for (size_t head = 0, tail = 1; head < tail; head++) {
    BlFace *face = bl_surface_face(surface, queue[head]);
    for (int i = 0; i < 3; i++) {
      uint32_t index = face->beside[i];
      if (index == BL_NO_INDEX)
        continue;
      BlFace *other = bl_surface_face(surface, index);
      bool agrees = has_edge(other, face->corner[(i + 1) % 3], face->corner[i]);
      if (other->shell == BL_NO_INDEX) {
        other->shell = face->shell;
        flipped[index] = !agrees;
        if (!agrees)
          flip(other);
        queue[tail++] = index;
      } else if (!agrees)
        face->beside[i] = BL_NO_INDEX;
    }
  }
}

static void find_shells(BlSurface *surface, bool *flipped) {
  uint32_t *queue = g_new(uint32_t, surface->faces->len + 1), count = 0;
  for (size_t i = 0; i < surface->faces->len; i++)
    bl_surface_face(surface, i)->shell = BL_NO_INDEX;
  for (uint32_t i = 0; i < surface->faces->len; i++)
    if (bl_surface_face(surface, i)->shell == BL_NO_INDEX) {
      bl_surface_face(surface, i)->shell = count++;
      spread_shell(surface, i, queue, flipped);
    }
  g_array_set_size(surface->shells, count);
  g_free(queue);
}

static void measure_shells(BlSurface *surface, BlVec origin) {
  for (uint32_t i = 0; i < surface->shells->len; i++)
    *bl_surface_shell(surface, i) = (BlShell){bl_box_empty(), 0, 0, bl_surface_shell(surface, i)->open, i};
  for (size_t i = 0; i < surface->faces->len; i++) {
    BlTriangle t = bl_surface_triangle(surface, i);
    BlShell *shell = bl_surface_shell(surface, t.shell);
    shell->area += bl_triangle_area(&t);
    shell->volume += bl_vec_dot(bl_vec_sub(t.p[0], origin), bl_triangle_cross(&t)) / 6;
    for (int k = 0; k < 3; k++)
      shell->bounds = bl_box_with(shell->bounds, t.p[k]);
  }
}

static bool box_holds(BlBox outer, BlBox inner) {
  return outer.low.x < inner.low.x && outer.low.y < inner.low.y && outer.low.z < inner.low.z &&
         outer.high.x > inner.high.x && outer.high.y > inner.high.y && outer.high.z > inner.high.z;
}

/* Each shell as a solid of positive volume. */
static BlSoup *shell_solids(const BlSurface *surface) {
  BlSoup *solids = g_new0(BlSoup, surface->shells->len);
  for (size_t i = 0; i < surface->faces->len; i++) {
    BlTriangle t = bl_surface_triangle(surface, i);
    bl_soup_push(&solids[t.shell],
                 bl_surface_shell(surface, t.shell)->volume < 0 ? bl_triangle_reversed(t) : t);
  }
  return solids;
}

static bool encloses(const BlTree *outer, const BlSoup *inner) {
  for (size_t i = 0; i < inner->count; i += inner->count / 16 + 1)
    if (!bl_tree_contains(outer, bl_triangle_centre(&inner->at[i])))
      return false;
  return true;
}

/* A shell inside an odd number of others is a void in the smallest of them. */
static void nest_shells(BlSurface *surface) {
  uint32_t count = surface->shells->len, *depth = g_new0(uint32_t, count);
  BlSoup *solids = shell_solids(surface);
  for (uint32_t i = 0; i < count; i++) {
    const BlShell *outer = bl_surface_shell(surface, i);
    BlTree *tree = NULL;
    for (uint32_t j = 0; j < count && !outer->open; j++) {
      BlShell *inner = bl_surface_shell(surface, j);
      if (inner->open || !box_holds(outer->bounds, inner->bounds))
        continue;
      tree = tree ? tree : bl_tree_new(&solids[i], NULL, NULL);
      if (encloses(tree, &solids[j]) &&
          (depth[j]++ == 0 || fabs(outer->volume) < fabs(bl_surface_shell(surface, inner->body)->volume)))
        inner->body = i;
    }
    bl_tree_free(tree);
  }
  for (uint32_t i = 0; i < count; i++) {
    if (depth[i] % 2 == 0)
      bl_surface_shell(surface, i)->body = i;
    bl_soup_clear(&solids[i]);
  }
  g_free(solids);
  g_free(depth);
}

/* Bodies get a positive volume and voids a negative one. An open shell is left as it is. */
static void face_outward(BlSurface *surface, const bool *flipped, size_t faces_read) {
  for (size_t i = 0; i < surface->faces->len; i++) {
    BlFace *face = bl_surface_face(surface, i);
    const BlShell *shell = bl_surface_shell(surface, face->shell);
    bool wrong = !shell->open && (shell->volume < 0) == (shell->body == face->shell);
    if (wrong)
      flip(face);
    surface->report.flipped += i < faces_read && wrong != flipped[i];
  }
  for (uint32_t i = 0; i < surface->shells->len; i++) {
    BlShell *shell = bl_surface_shell(surface, i);
    shell->volume = shell->body == i ? fabs(shell->volume) : -fabs(shell->volume);
  }
}

static void complete_report(BlSurface *surface) {
  BlMeshReport *report = &surface->report;
  report->shells = surface->shells->len;
  for (uint32_t i = 0; i < surface->shells->len; i++) {
    report->voids += bl_surface_shell(surface, i)->body != i;
    report->area += bl_surface_shell(surface, i)->area;
    report->volume += bl_surface_shell(surface, i)->volume;
  }
  report->closed = report->holes == 0 && report->shells > 0;
  report->solid = surface->rims->len == 0 && report->volume > 1e-9 * pow(report->area, 1.5);
  report->volume = report->solid ? report->volume : 0;
}

static void clear_rim(void *rim) {
  g_array_unref(((BlRim *)rim)->points);
}

BlSurface *bl_surface_new(const BlMesh *mesh, const BlJob *job) {
  BlSurface *surface = g_new0(BlSurface, 1);
  surface->points = g_array_new(FALSE, FALSE, sizeof(BlVec));
  surface->faces = g_array_new(FALSE, FALSE, sizeof(BlFace));
  surface->shells = g_array_new(FALSE, TRUE, sizeof(BlShell));
  surface->rims = g_array_new(FALSE, FALSE, sizeof(BlRim));
  g_array_set_clear_func(surface->rims, clear_rim);
  surface->report.triangles = bl_mesh_triangle_count(mesh);
  bl_surface_weld(surface, mesh);
  if (bl_job_cancelled(job)) {
    bl_surface_free(surface);
    return NULL;
  }
  size_t faces_read = surface->faces->len;
  bool *flipped = g_new0(bool, faces_read + 1);
  BlVec origin = bl_vec_mix(bl_mesh_bounds(mesh).low, bl_mesh_bounds(mesh).high, 0.5);
  find_shells(surface, flipped);
  measure_shells(surface, origin);
  bl_surface_patch(surface);
  if (surface->faces->len > faces_read)
    measure_shells(surface, origin);
  if (surface->shells->len > 1 && surface->shells->len <= BL_MOST_SHELLS)
    nest_shells(surface);
  face_outward(surface, flipped, faces_read);
  complete_report(surface);
  g_free(flipped);
  return surface;
}

void bl_surface_free(BlSurface *surface) {
  if (!surface)
    return;
  g_array_unref(surface->points);
  g_array_unref(surface->faces);
  g_array_unref(surface->shells);
  g_array_unref(surface->rims);
  g_free(surface);
}

static uint32_t nearest_face(const BlSurface *surface, BlVec point) {
  uint32_t best = 0;
  double least = INFINITY;
  for (uint32_t i = 0; i < surface->faces->len; i++) {
    BlTriangle t = bl_surface_triangle(surface, i);
    double distance = bl_vec_distance(point, bl_triangle_closest(&t, point));
    if (distance < least) {
      least = distance;
      best = i;
    }
  }
  return best;
}

GArray *bl_surface_smooth_face(const BlSurface *surface, BlVec point) {
  /* Smooth enough for a twelve-sided circle, and no more. */
  const double least_cosine = cos(31 * G_PI / 180);
  GArray *found = g_array_new(FALSE, FALSE, sizeof(uint32_t));
  bool *seen = g_new0(bool, surface->faces->len + 1);
  uint32_t seed = nearest_face(surface, point);
  g_array_append_val(found, seed);
  seen[seed] = true;
  for (guint head = 0; head < found->len; head++) {
    uint32_t index = g_array_index(found, uint32_t, head);
    BlTriangle here = bl_surface_triangle(surface, index);
    for (int i = 0; i < 3; i++) {
      uint32_t next = bl_surface_face(surface, index)->beside[i];
      if (next == BL_NO_INDEX || seen[next])
        continue;
      BlTriangle there = bl_surface_triangle(surface, next);
      seen[next] = bl_vec_dot(bl_triangle_normal(&here), bl_triangle_normal(&there)) >= least_cosine;
      if (seen[next])
        g_array_append_val(found, next);
    }
  }
  g_free(seen);
  return found;
}
