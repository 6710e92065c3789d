/* What a BlCache keeps: whole burnbacks and single bodies, each under a hash of what it was made from. */
#pragma once

#include "burnback/body.h"

/* The caller owns the reference; NULL if there is none. */
BlBurnback *bl_cache_find_burnback(BlCache *cache, uint64_t key);
BlBodyBurn *bl_cache_find_body(BlCache *cache, uint64_t key);

/* The cache adds its own reference. */
void bl_cache_keep_burnback(BlCache *cache, uint64_t key, const BlBurnback *burnback);
void bl_cache_keep_body(BlCache *cache, uint64_t key, const BlBodyBurn *burn);
