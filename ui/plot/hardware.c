#include "plot/hardware.h"

/* In chamber radii. */
#define WALL_THICKNESS 0.065
#define COLLAR_LENGTH 0.3 /* over which the case grips the nozzle */
#define STRAIGHTNESS 4e-4 /* a ring this near the line between its neighbours is dropped */
#define CONE_THICKNESS 0.09
/* A nozzle with no divergence loss is still drawn as a cone. */
#define USUAL_HALF_ANGLE (15 * G_PI / 180)

/* The least radius of the collar, in throat radii. */
#define LEAST_COLLAR 1.3

enum { ARC_STEPS = 6 };

static void add_ring(GArray *rings, double z, double inner, double outer) {
  BlRing ring = {z, inner, fmax(outer, inner)};
  g_array_append_val(rings, ring);
}

static BlRing ring_between(BlRing a, BlRing b, double z) {
  double share = b.z > a.z ? (z - a.z) / (b.z - a.z) : 0;
  return (BlRing){z, a.inner + share * (b.inner - a.inner), a.outer + share * (b.outer - a.outer)};
}

bool bl_ring_at(const GArray *rings, double z, BlRing *ring) {
  const BlRing *all = (const BlRing *)rings->data;
  if (rings->len < 2 || !(z >= all[0].z && z <= all[rings->len - 1].z))
    return false;
  size_t low = 0, high = rings->len - 1;
  while (high - low > 1) {
    size_t middle = (low + high) / 2;
    *(all[middle].z <= z ? &low : &high) = middle;
  }
  *ring = ring_between(all[low], all[high], z);
  return true;
}

static bool lies_straight(const BlRing *first, const BlRing *last, double tolerance) {
  for (const BlRing *ring = first + 1; ring < last; ring++) {
    BlRing chord = ring_between(*first, *last, ring->z);
    if (fabs(chord.inner - ring->inner) > tolerance || fabs(chord.outer - ring->outer) > tolerance)
      return false;
  }
  return true;
}

static GArray *straightened(const GArray *rings, double tolerance) {
  const BlRing *all = (const BlRing *)rings->data;
  GArray *kept = g_array_new(FALSE, FALSE, sizeof(BlRing));
  for (size_t i = 0, anchor = 0; i < rings->len; i++)
    if (i == 0 || i + 1 == rings->len || !lies_straight(all + anchor, all + i + 1, tolerance)) {
      g_array_append_val(kept, all[i]);
      anchor = i;
    }
  return kept;
}

/* The chamber, continued over the nozzle. */
static GArray *bore_of(const GArray *chamber, double least_aft_radius, double collar, double radius) {
  g_autoptr(GArray) bore = g_array_copy((GArray *)chamber);
  BlRing last = g_array_index(chamber, BlRing, chamber->len - 1);
  add_ring(bore, last.z, fmax(last.inner, least_aft_radius), 0);
  add_ring(bore, last.z + collar, fmax(last.inner, least_aft_radius), 0);
  return straightened(bore, STRAIGHTNESS * radius);
}

/* The outside is what a ball of the wall's thickness sweeps as its centre runs along the bore. */
static double swept_radius(const GArray *bore, double z, double thickness) {
  const BlRing *rings = (const BlRing *)bore->data;
  double radius = 0;
  for (size_t i = 0; i < bore->len; i++) {
    double along = z - rings[i].z;
    if (fabs(along) <= thickness * (1 + 1e-9))
      radius = fmax(radius, rings[i].inner + sqrt(fmax(thickness * thickness - along * along, 0)));
    if (i == 0 || rings[i].z == rings[i - 1].z)
      continue;
    double slope = atan2(rings[i].inner - rings[i - 1].inner, rings[i].z - rings[i - 1].z);
    double centre = z + thickness * sin(slope);
    if (centre >= rings[i - 1].z && centre <= rings[i].z)
      radius = fmax(radius, ring_between(rings[i - 1], rings[i], centre).inner + thickness * cos(slope));
  }
  return radius;
}

static int compare_rings(const void *a, const void *b) {
  double first = ((const BlRing *)a)->z, second = ((const BlRing *)b)->z;
  return (first > second) - (first < second);
}

static GArray *wall_round(const GArray *bore, double radius) {
  const BlRing *rings = (const BlRing *)bore->data;
  double thickness = WALL_THICKNESS * radius;
  g_autoptr(GArray) wall = g_array_new(FALSE, FALSE, sizeof(BlRing));
  add_ring(wall, rings[0].z, 0, 0);
  g_array_append_vals(wall, rings, bore->len);
  for (size_t i = 0; i < bore->len; i++)
    for (int step = -ARC_STEPS; step <= ARC_STEPS; step++) {
      BlRing ring = {rings[i].z + thickness * sin(G_PI_2 * step / ARC_STEPS)};
      if (step != 0 && (bl_ring_at(bore, ring.z, &ring) || ring.z < rings[0].z))
        g_array_append_val(wall, ring);
    }
  g_array_sort(wall, compare_rings);
  for (size_t i = 0; i < wall->len; i++) {
    BlRing *ring = &g_array_index(wall, BlRing, i);
    ring->outer = swept_radius(bore, ring->z, thickness);
  }
  return straightened(wall, STRAIGHTNESS * radius);
}

static double number_or(const BlPart *nozzle, const char *name, double otherwise) {
  double value = bl_part_number(nozzle, name);
  return isfinite(value) ? value : otherwise;
}

/* The flow path. Its outside is added afterwards. */
static GArray *nozzle_path(const BlPart *nozzle, double z, double aft_radius) {
  double throat = bl_part_number(nozzle, "throat-diameter") / 2;
  double exit = fmax(bl_part_number(nozzle, "exit-diameter") / 2, throat);
  double inlet = fmax(number_or(nozzle, "inlet-diameter", 2 * aft_radius) / 2, throat);
  double angle = bl_part_number(nozzle, "divergence-half-angle");
  GArray *path = g_array_new(FALSE, FALSE, sizeof(BlRing));
  add_ring(path, z, inlet, 0);
  z += number_or(nozzle, "convergent-length", inlet - throat);
  add_ring(path, z, throat, 0);
  z += number_or(nozzle, "throat-length", 0);
  add_ring(path, z, throat, 0);
  z += fmax((exit - throat) / tan(angle > G_PI / 180 ? angle : USUAL_HALF_ANGLE), throat / 2);
  add_ring(path, z, exit, 0);
  return path;
}

static BlRing narrowest(const GArray *path) {
  BlRing throat = g_array_index(path, BlRing, 0);
  for (size_t i = 1; i < path->len; i++)
    if (g_array_index(path, BlRing, i).inner < throat.inner)
      throat = g_array_index(path, BlRing, i);
  return throat;
}

/* The body fills the collar, then tapers until it meets a thin exit cone. */
static GArray *nozzle_round(const GArray *path, BlRing collar, double radius) {
  enum { STEPS = 200 };
  const BlRing *corners = (const BlRing *)path->data;
  double start = corners[0].z, end = corners[path->len - 1].z, skin = CONE_THICKNESS * radius;
  g_autoptr(GArray) body = g_array_copy((GArray *)path);
  BlRing ring, throat = narrowest(path);
  for (int i = 1; i <= STEPS; i++)
    if (bl_ring_at(path, i < STEPS ? start + (end - start) * i / STEPS : collar.z, &ring) && ring.z < end)
      g_array_append_val(body, ring);
  g_array_sort(body, compare_rings);
  for (size_t i = 0; i < body->len; i++) {
    BlRing *at = &g_array_index(body, BlRing, i);
    double shoulder = collar.inner - 0.8 * fmax(at->z - collar.z, 0), waist = throat.inner + 2.2 * skin;
    double cone = at->z > throat.z ? at->inner + skin : at->inner + fmin(skin, fmax(at->z - collar.z, 0));
    at->outer =
        at->z <= collar.z ? fmax(shoulder, at->inner) : fmax(fmax(shoulder, cone), fmin(waist, collar.inner));
  }
  return straightened(body, STRAIGHTNESS * radius);
}

static void bound(BlHardware *hardware, const GArray *rings) {
  for (size_t i = 0; i < rings->len; i++) {
    BlRing ring = g_array_index(rings, BlRing, i);
    hardware->z_head = fmin(hardware->z_head, ring.z);
    hardware->z_aft = fmax(hardware->z_aft, ring.z);
    hardware->radius = fmax(hardware->radius, ring.outer);
  }
}

/* `path` may be NULL. */
static BlHardware hardware_of(const GArray *chamber, const GArray *path, double radius) {
  BlHardware hardware = {.radius = radius,
                         .chamber_length = g_array_index(chamber, BlRing, chamber->len - 1).z,
                         .chamber_radius = radius};
  g_autoptr(GArray) bore = bore_of(chamber, path ? fmin(LEAST_COLLAR * narrowest(path).inner, radius) : 0,
                                   path ? COLLAR_LENGTH * radius : 0, radius);
  hardware.wall = wall_round(bore, radius);
  hardware.nozzle = path ? nozzle_round(path, g_array_index(bore, BlRing, bore->len - 1), radius)
                         : g_array_new(FALSE, FALSE, sizeof(BlRing));
  hardware.exit_radius = path ? g_array_index(path, BlRing, path->len - 1).inner : 0;
  bound(&hardware, hardware.wall);
  bound(&hardware, hardware.nozzle);
  return hardware;
}

BlHardware bl_hardware_round(const GArray *chamber, const GArray *nozzle) {
  double radius = 0;
  for (size_t i = 0; i < chamber->len; i++)
    radius = fmax(radius, g_array_index(chamber, BlRing, i).inner);
  return hardware_of(chamber, nozzle, radius);
}

static GArray *chamber_of(const BlAssembly *assembly) {
  size_t count;
  const BlProfilePoint *points = bl_assembly_chamber(assembly, &count);
  GArray *chamber = g_array_new(FALSE, FALSE, sizeof(BlRing));
  for (size_t i = 0; i < count; i++)
    add_ring(chamber, points[i].z, points[i].radius, 0);
  return chamber;
}

BlHardware bl_hardware(const BlAssembly *assembly, const BlMotor *motor) {
  const BlPart *nozzle = bl_part_child(motor, "nozzle", 0);
  double radius = bl_assembly_radius(assembly);
  double throat = nozzle ? bl_part_number(nozzle, "throat-diameter") / 2 : 0;
  g_autoptr(GArray) chamber = chamber_of(assembly);
  double aft_radius =
      fmax(g_array_index(chamber, BlRing, chamber->len - 1).inner, fmin(LEAST_COLLAR * throat, radius));
  g_autoptr(GArray) path = throat > 0 ? nozzle_path(nozzle, bl_assembly_length(assembly), aft_radius) : NULL;
  BlHardware hardware = hardware_of(chamber, path, radius);
  for (size_t i = 0; i < bl_assembly_grain_count(assembly); i++) {
    hardware.z_head = fmin(hardware.z_head, bl_assembly_grain(assembly, i).z_head);
    hardware.z_aft = fmax(hardware.z_aft, bl_assembly_grain(assembly, i).z_aft);
  }
  return hardware;
}

void bl_hardware_clear(BlHardware *hardware) {
  g_clear_pointer(&hardware->wall, g_array_unref);
  g_clear_pointer(&hardware->nozzle, g_array_unref);
}
