/* A 64-bit hash of content, for caches. Not for anything stored or adversarial. */
#pragma once

#include <stdint.h>
#include <string.h>

static inline uint64_t bl_hash_word(uint64_t hash, uint64_t word) {
  hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
  hash = (hash ^ (hash >> 32)) * 0xd6e8feb86659fd93U;
  return (hash ^ (hash >> 29)) + 1;
}

static inline uint64_t bl_hash_bytes(uint64_t hash, const void *data, size_t size) {
  hash = bl_hash_word(hash, size);
  for (size_t at = 0; at < size; at += 8) {
    uint64_t word = 0;
    memcpy(&word, (const char *)data + at, size - at < 8 ? size - at : 8);
    hash = bl_hash_word(hash, word);
  }
  return hash;
}

static inline uint64_t bl_hash_number(uint64_t hash, double number) {
  return bl_hash_bytes(hash, &number, sizeof number);
}
