#include "burnback/cache.h"

#include <pthread.h>

enum { MOST_BURNBACKS = 3, MOST_BODIES = 32 };
/* About 100 MB of fields. The newest body is kept whatever its size. */
static const size_t most_nodes = 8000000;

typedef struct {
  uint64_t key;
  void *value;
} Entry;

struct BlCache {
  pthread_mutex_t lock;
  GArray *burnbacks, *bodies; /* Entry, the most recently used last */
};

static void clear_burnback(void *entry) {
  bl_burnback_unref(((Entry *)entry)->value);
}

static void clear_body(void *entry) {
  bl_body_burn_unref(((Entry *)entry)->value);
}

BlCache *bl_cache_new(void) {
  BlCache *cache = g_new0(BlCache, 1);
  pthread_mutex_init(&cache->lock, NULL);
  cache->burnbacks = g_array_new(FALSE, FALSE, sizeof(Entry));
  cache->bodies = g_array_new(FALSE, FALSE, sizeof(Entry));
  g_array_set_clear_func(cache->burnbacks, clear_burnback);
  g_array_set_clear_func(cache->bodies, clear_body);
  return cache;
}

void bl_cache_free(BlCache *cache) {
  if (!cache)
    return;
  g_array_unref(cache->burnbacks);
  g_array_unref(cache->bodies);
  pthread_mutex_destroy(&cache->lock);
  g_free(cache);
}

void bl_cache_clear(BlCache *cache) {
  pthread_mutex_lock(&cache->lock);
  g_array_set_size(cache->burnbacks, 0);
  g_array_set_size(cache->bodies, 0);
  pthread_mutex_unlock(&cache->lock);
}

/* Both kinds of value are counted boxes. */
static void *find(BlCache *cache, GArray *entries, uint64_t key) {
  void *value = NULL;
  pthread_mutex_lock(&cache->lock);
  for (guint i = 0; i < entries->len && !value; i++) {
    Entry *entry = &g_array_index(entries, Entry, i), found = *entry;
    if (found.key != key)
      continue;
    memmove(entry, entry + 1, (entries->len - i - 1) * sizeof(Entry));
    g_array_index(entries, Entry, entries->len - 1) = found;
    value = g_atomic_rc_box_acquire(found.value);
  }
  pthread_mutex_unlock(&cache->lock);
  return value;
}

BlBurnback *bl_cache_find_burnback(BlCache *cache, uint64_t key) {
  return find(cache, cache->burnbacks, key);
}

BlBodyBurn *bl_cache_find_body(BlCache *cache, uint64_t key) {
  return find(cache, cache->bodies, key);
}

void bl_cache_keep_burnback(BlCache *cache, uint64_t key, const BlBurnback *burnback) {
  pthread_mutex_lock(&cache->lock);
  g_array_append_val(cache->burnbacks, ((Entry){key, bl_burnback_ref(burnback)}));
  if (cache->burnbacks->len > MOST_BURNBACKS)
    g_array_remove_index(cache->burnbacks, 0);
  pthread_mutex_unlock(&cache->lock);
}

static size_t node_count(const GArray *bodies) {
  size_t count = 0;
  for (guint i = 0; i < bodies->len; i++) {
    const BlBodyBurn *burn = g_array_index(bodies, Entry, i).value;
    count += burn->grid.plane_count * bl_grid_plane_size(&burn->grid);
  }
  return count;
}

void bl_cache_keep_body(BlCache *cache, uint64_t key, const BlBodyBurn *burn) {
  pthread_mutex_lock(&cache->lock);
  g_array_append_val(cache->bodies, ((Entry){key, bl_body_burn_ref(burn)}));
  while (cache->bodies->len > MOST_BODIES ||
         (cache->bodies->len > 1 && node_count(cache->bodies) > most_nodes))
    g_array_remove_index(cache->bodies, 0);
  pthread_mutex_unlock(&cache->lock);
}
