/* The parameter table: every input of a motor, declared once. Files, checks, forms, `--set`, studies and the
 * reference page all read it. Everything here is static. Labels and help are untranslated; pass them
 * through bl_translate(). */
#pragma once

#include <burnline/units.h>

typedef enum {
  BL_PARAM_NUMBER,
  BL_PARAM_INTEGER,
  BL_PARAM_SWITCH, /* yes or no */
  BL_PARAM_CHOICE, /* one of `choices` */
  BL_PARAM_FLAGS,  /* any of `choices`, separated by spaces */
  BL_PARAM_TEXT,
  BL_PARAM_TABLE, /* pairs of numbers: "0 mm, 0.95; 10 mm, 1.05" */
} BlParamKind;

enum {
  BL_PARAM_REQUIRED = 1 << 0,  /* a file must give it; `fallback` is only what a new part starts with */
  BL_PARAM_ABOVE_MIN = 1 << 1, /* `min` itself is not allowed */
  BL_PARAM_ADVANCED = 1 << 2,  /* forms fold it away */
  BL_PARAM_RISING = 1 << 3,    /* a table's first column must rise */
};

typedef struct {
  const char *name;
  const char *label;
} BlChoice;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the fields stand as a row is best read. */
typedef struct {
  const char *name; /* the XML attribute */
  BlParamKind kind;
  BlQuantity quantity; /* of the value, or of a table's second column */
  double min, max;     /* SI; likewise */
  double fallback;     /* the value when unset (a choice's index); NAN if the engine works it out */
  unsigned flags;
  const char *label;
  const char *help;        /* meaning and usual range */
  const BlChoice *choices; /* ends with a NULL name */
  BlQuantity across;       /* of a table's first column */
  /* Forms show the row only while a sibling choice or switch has one of these values: "law=ma mukunda-paul".
   */
  const char *shown_when;
  BL_RESERVED;
} BlParam;

typedef struct BlPartSpec BlPartSpec;

typedef struct {
  const BlPartSpec *spec;
  unsigned min, max; /* how many a parent holds */
  const char *group; /* children of one group are alternatives, and the parent holds exactly one */
  BL_RESERVED;
} BlChildRule;

/* A kind of part: one XML element. */
struct BlPartSpec {
  const char *name;
  const char *label;
  const char *help;
  const BlParam *params;       /* ends with a NULL name */
  const BlChildRule *children; /* ends with a NULL spec; may be NULL */
  bool holds_mesh;
};

/* The root of the table. */
const BlPartSpec *bl_motor_spec(void);
/* NULL if there is none of that name. */
const BlParam *bl_spec_param(const BlPartSpec *spec, const char *name);
const BlChildRule *bl_spec_child(const BlPartSpec *spec, const char *name);

/* The library's own translation of a label or help text. */
const char *bl_translate(const char *text);
