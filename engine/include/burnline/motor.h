/* A motor's description: a tree of parts that mirrors the `.burn` file, with values from the parameter
 * table. A motor may be read from several threads; copying is cheap, since meshes are shared.
 *
 * Naming a parameter that a part does not have is a programming error, except in the calls that take a
 * path. A failed call changes nothing. */
#pragma once

#include <burnline/mesh.h>
#include <burnline/parameters.h>

typedef struct BlPart BlPart;
/* The root part. */
typedef struct BlPart BlMotor;

/* A working motor to start from: one tube grain, an example propellant and a nozzle. */
BlMotor *bl_motor_new(void);

/* A part of no parent with nothing set and no children. The caller owns it. */
BlPart *bl_part_new(const BlPartSpec *spec);
/* The same, with starting values for whatever is required, children included. */
BlPart *bl_part_new_filled(const BlPartSpec *spec);
BlPart *bl_part_copy(const BlPart *part);
/* For a part of no parent; frees its children. */
void bl_part_free(BlPart *part);

const BlPartSpec *bl_part_spec(const BlPart *part);
bool bl_part_is(const BlPart *part, const char *name);
/* Equal for parts with the same values, meshes and children. */
uint64_t bl_part_hash(const BlPart *part);

/* ---- The tree. Returned parts are borrowed, and as constant as the part that they came from. ---- */

BlPart *bl_part_parent(const BlPart *part);
/* Children called `name`, or all children if it is NULL. */
size_t bl_part_count(const BlPart *part, const char *name);
/* NULL past the last, or if `part` is NULL. */
BlPart *bl_part_child(const BlPart *part, const char *name, size_t index);
/* The child that fills a group of alternatives, such as a grain's "shape"; or NULL. */
BlPart *bl_part_alternative(const BlPart *part, const char *group);
/* Takes `child`, and makes it number `index` of its name; SIZE_MAX appends. It replaces an alternative of
 * the same group, or the old child where only one is allowed. */
BlPart *bl_part_insert(BlPart *part, BlPart *child, size_t index);
/* Appends an empty child. */
BlPart *bl_part_add(BlPart *part, const char *name);
/* The first child of that name, added empty if missing. */
BlPart *bl_part_ensure(BlPart *part, const char *name);
/* Removes a part from its parent and hands it to the caller. */
BlPart *bl_part_detach(BlPart *part);

/* ---- Values. An unset value reads as the table's fallback. ---- */

bool bl_part_has(const BlPart *part, const char *name);
/* SI. Also gives an integer, a switch (0 or 1), a choice's index or the bits of flags. */
double bl_part_number(const BlPart *part, const char *name);
/* The name of the chosen choice, or the text ("" if unset). Borrowed. */
const char *bl_part_text(const BlPart *part, const char *name);
bool bl_part_chose(const BlPart *part, const char *name, const char *choice);
/* Borrowed pairs x0, y0, x1, y1... in SI. */
const double *bl_part_table(const BlPart *part, const char *name, size_t *rows);
/* A value of the first child called `child`, or the fallback if there is no such child. */
double bl_part_child_number(const BlPart *part, const char *child, const char *name);
/* Whether forms should show the parameter, given the part's other values. */
bool bl_part_shows(const BlPart *part, const BlParam *param);

/* Setters check the table's range. Checks between values are bl_motor_check()'s. */
bool bl_part_set_number(BlPart *part, const char *name, double si, BlError *error);
bool bl_part_set_table(BlPart *part, const char *name, const double *pairs, size_t rows, BlError *error);
/* From text, for a parameter of any kind. A bare number is in `bare`, or SI if that is NULL. */
bool bl_part_parse(BlPart *part, const char *name, const char *text, const BlUnit *bare, BlError *error);
void bl_part_unset(BlPart *part, const char *name);
/* Text that bl_part_parse() reads back exactly, in the unit last typed. Free it with g_free(). */
char *bl_part_format(const BlPart *part, const char *name);

/* Borrowed; NULL if none is attached. */
const BlMesh *bl_part_mesh(const BlPart *part);
/* Adds its own reference. */
void bl_part_set_mesh(BlPart *part, const BlMesh *mesh);

/* ---- Paths: "grain[2].tube.bore-diameter". Indices count from 1, and [1] may be left out. ---- */

typedef struct {
  char text[128];
} BlPath;

/* The path of a part, or of its parameter `name` if that is not NULL. */
BlPath bl_part_path(const BlPart *part, const char *name);
/* The part that a path names or that holds the parameter it names; `param` receives the latter, or NULL. */
BlPart *bl_motor_find(const BlMotor *motor, const char *path, const BlParam **param, BlError *error);
/* Sets a value from text, adding the parts on the way that are missing. Empty text unsets it. */
bool bl_motor_set(BlMotor *motor, const char *path, const char *text, BlError *error);

/* Fails with BL_ERROR_INPUT, the path of the parameter (or of the part, if `name` is NULL) and
 * "PATH: cause". Returns false. */
bool bl_part_fail(const BlPart *part, const char *name, BlError *error, const char *format, ...)
    BL_PRINTF(4, 5);

/* Whether the motor is complete and its values agree with each other. */
bool bl_motor_check(const BlMotor *motor, BlError *error);

/* A grain's own propellant, or else the motor's. Borrowed. */
const BlPart *bl_grain_propellant(const BlPart *grain);
