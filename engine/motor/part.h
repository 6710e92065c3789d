/* The inside of a part, shared by the tree and its values. */
#pragma once

#include <burnline/motor.h>
#include <glib.h>

typedef struct {
  bool set;
  double number;
  const BlUnit *unit; /* as typed; NULL if set from a number */
  char *text;
  GBytes *table; /* pairs of doubles, shared between copies */
} BlValue;

struct BlPart {
  const BlPartSpec *spec;
  BlPart *parent;
  GPtrArray *children; /* in the order of the spec's rules */
  BlMesh *mesh;
  size_t value_count;
  BlValue values[]; /* in the order of the spec's parameters */
};

void bl_value_clear(BlValue *value);
