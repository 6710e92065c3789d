/* Before compression the copy is a run of 32-bit words, stored as four planes of bytes, lowest first. A word
 * for each corner counts back from the next new vertex to the one it uses, so 0 makes a new vertex. Then come
 * all the vertices' x, all y and all z, each as its float's bits XOR those of the one before. */
#include "formats/mesh-pack.h"

#include "core/hash.h"
#include "core/i18n.h"
#include "formats/stl.h"

#include <zlib.h>

enum { VERTEX_SIZE = 3 * sizeof(float), MOST_DEFLATE_RATIO = 1032 };

typedef struct {
  guint8 *bytes;
  size_t words;
} Planes;

static void put_word(Planes planes, size_t index, guint32 word) {
  for (size_t i = 0; i < 4; i++)
    planes.bytes[i * planes.words + index] = (guint8)(word >> 8 * i);
}

static guint32 get_word(Planes planes, size_t index) {
  guint32 word = 0;
  for (size_t i = 0; i < 4; i++)
    word |= (guint32)planes.bytes[i * planes.words + index] << 8 * i;
  return word;
}

size_t bl_mesh_number_vertices(const BlMesh *mesh, uint32_t *vertex_of) {
  size_t count = 3 * bl_mesh_triangle_count(mesh), vertices = 0;
  size_t mask = ((size_t)1 << g_bit_storage(count + count / 4)) - 1;
  g_autofree guint32 *slots = g_new0(guint32, mask + 1); /* the first corner at a place, from 1 */
  const char *bytes = (const char *)bl_mesh_corners(mesh);
  for (size_t i = 0; i < count; i++) {
    const char *corner = bytes + VERTEX_SIZE * i;
    size_t slot = bl_hash_bytes(0, corner, VERTEX_SIZE) & mask;
    while (slots[slot] && memcmp(bytes + VERTEX_SIZE * (slots[slot] - (size_t)1), corner, VERTEX_SIZE) != 0)
      slot = (slot + 1) & mask;
    vertex_of[i] = slots[slot] ? vertex_of[slots[slot] - 1] : (guint32)vertices++;
    if (!slots[slot])
      slots[slot] = (guint32)i + 1;
  }
  return vertices;
}

static void fill_planes(Planes planes, const float *corners, const guint32 *vertex_of, BlPackCounts counts) {
  guint32 last[3] = {0}, bits[3];
  size_t count = 3 * counts.triangles;
  for (size_t i = 0, vertex = 0; i < count; i++) {
    put_word(planes, i, (guint32)vertex - vertex_of[i]);
    if (vertex_of[i] < vertex)
      continue;
    memcpy(bits, corners + 3 * i, VERTEX_SIZE);
    for (size_t axis = 0; axis < 3; axis++)
      put_word(planes, count + axis * counts.vertices + vertex, bits[axis] ^ last[axis]);
    memcpy(last, bits, VERTEX_SIZE);
    vertex++;
  }
}

char *bl_mesh_pack(const BlMesh *mesh, BlPackCounts *counts) {
  counts->triangles = bl_mesh_triangle_count(mesh);
  g_autofree guint32 *vertex_of = g_new0(guint32, 3 * counts->triangles);
  counts->vertices = bl_mesh_number_vertices(mesh, vertex_of);
  size_t words = 3 * (counts->triangles + counts->vertices);
  g_autofree guint8 *plain = g_malloc(4 * words);
  fill_planes((Planes){plain, words}, bl_mesh_corners(mesh), vertex_of, *counts);
  uLongf size = compressBound(4 * words);
  g_autofree guint8 *packed = g_malloc(size);
  compress2(packed, &size, plain, 4 * words,
            counts->triangles > 200000 ? Z_BEST_SPEED : Z_DEFAULT_COMPRESSION);
  return g_base64_encode(packed, size);
}

static bool read_planes(Planes planes, BlPackCounts counts, float *corners) {
  size_t count = 3 * counts.triangles, vertices = 0;
  g_autofree guint32 *first_corner = g_try_new(guint32, counts.vertices);
  guint32 bits[3] = {0};
  for (size_t i = 0; i < count; i++) {
    guint32 step = get_word(planes, i);
    if (!first_corner || step > vertices || (step == 0 && vertices == counts.vertices))
      return false;
    if (step) {
      memcpy(corners + 3 * i, corners + (size_t)3 * first_corner[vertices - step], VERTEX_SIZE);
      continue;
    }
    for (size_t axis = 0; axis < 3; axis++)
      bits[axis] ^= get_word(planes, count + axis * counts.vertices + vertices);
    memcpy(corners + 3 * i, bits, VERTEX_SIZE);
    first_corner[vertices++] = (guint32)i;
  }
  return vertices == counts.vertices;
}

/* NULL unless the text holds exactly `size` bytes. The caller frees them. */
static guint8 *inflate_text(const char *text, size_t size) {
  size_t packed_size = 0;
  g_autofree guint8 *packed = g_base64_decode(text, &packed_size);
  g_autofree guint8 *plain = size / MOST_DEFLATE_RATIO <= packed_size ? g_try_malloc(size) : NULL;
  uLongf got = size;
  bool whole = plain && uncompress(plain, &got, packed, packed_size) == Z_OK && got == size;
  return whole ? g_steal_pointer(&plain) : NULL;
}

BlMesh *bl_mesh_unpack(const char *text, BlPackCounts counts, BlError *error) {
  bool possible = counts.triangles <= BL_MESH_MAX_TRIANGLES && counts.vertices > 0 &&
                  counts.vertices <= 3 * counts.triangles;
  size_t words = 3 * (counts.triangles + counts.vertices);
  g_autofree guint8 *plain = possible ? inflate_text(text, 4 * words) : NULL;
  float *corners = plain ? bl_corners_resize(NULL, counts.triangles, error) : NULL;
  if (plain && !corners)
    return NULL;
  if (plain && read_planes((Planes){plain, words}, counts, corners))
    return bl_mesh_new(corners, counts.triangles, error);
  g_free(corners);
  bl_fail(error, BL_ERROR_INPUT,
          _("the stored copy of the mesh is damaged; delete <data> to read the STL file instead"));
  return NULL;
}
