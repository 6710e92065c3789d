/* The grains that openMotor and BurnSim know, with openMotor's dimensions, to and from our shapes. */
#pragma once

#include "formats/import.h"

typedef enum {
  BL_PLAIN_BATES,
  BL_PLAIN_FINOCYL,
  BL_PLAIN_STAR,
  BL_PLAIN_X,
  BL_PLAIN_C,
  BL_PLAIN_D,
  BL_PLAIN_MOON,
  BL_PLAIN_ROD_TUBE,
  BL_PLAIN_CONICAL,
  BL_PLAIN_END_BURNER,
  BL_PLAIN_CUSTOM,
  BL_PLAIN_COUNT,
} BlPlainKind;

typedef enum {
  BL_PLAIN_DIAMETER,
  BL_PLAIN_LENGTH,
  BL_PLAIN_CORE,    /* a diameter; a cone's at its head */
  BL_PLAIN_SECOND,  /* the diameter of the rod, or of a cone's aft end */
  BL_PLAIN_SUPPORT, /* the diameter of the rod's inert middle */
  BL_PLAIN_ARMS,    /* how many fins or points */
  BL_PLAIN_WIDTH,   /* of a fin, point or slot */
  BL_PLAIN_REACH,   /* of a fin from the bore's wall; of a point or slot from the axis */
  BL_PLAIN_OFFSET,  /* from the axis, of a bore or of the face of a slot */
  BL_PLAIN_SIZES,
} BlPlainSize;

typedef struct {
  BlPlainKind kind;
  double sizes[BL_PLAIN_SIZES];
  bool inverted, head_inhibited, aft_inhibited;
  GPtrArray *outlines; /* of a custom port, which is their union: arrays of x, y in metres; or NULL */
} BlPlainGrain;

void bl_plain_grain_clear(BlPlainGrain *plain);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BlPlainGrain, bl_plain_grain_clear)

/* Starts another outline, and lends it. */
GArray *bl_plain_grain_add_outline(BlPlainGrain *plain);

/* Appends the grain to the motor. */
BlPart *bl_plain_grain_import(const BlImport *import, const BlPlainGrain *plain, size_t line, BlMotor *motor);
/* Fails where openMotor has no such grain. */
bool bl_plain_grain_export(const BlPart *grain, BlPlainGrain *plain, BlError *error);

/* How openMotor names a kind of grain, and the sizes that it has besides diameter and length. */
typedef struct {
  const char *name;
  struct {
    const char *key;
    BlPlainSize size;
  } sizes[5];
} BlRicGrainType;

extern const BlRicGrainType bl_ric_grain_types[BL_PLAIN_COUNT];
/* Indexed by head_inhibited + 2 * aft_inhibited. */
extern const char *const bl_ric_inhibited_ends[4];
