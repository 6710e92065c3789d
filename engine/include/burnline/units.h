/* Units, at the edges of the program. Everything inside is SI. Nothing here depends on the locale. */
#pragma once

#include <burnline/error.h>
#include <stddef.h>

typedef enum {
  BL_QUANTITY_NONE,
  BL_QUANTITY_LENGTH,
  BL_QUANTITY_AREA,
  BL_QUANTITY_VOLUME,
  BL_QUANTITY_ANGLE,
  BL_QUANTITY_TIME,
  BL_QUANTITY_FREQUENCY,
  BL_QUANTITY_MASS,
  BL_QUANTITY_DENSITY,
  BL_QUANTITY_PRESSURE,
  BL_QUANTITY_FORCE,
  BL_QUANTITY_IMPULSE,
  BL_QUANTITY_SPEED,
  BL_QUANTITY_BURN_RATE,
  BL_QUANTITY_TEMPERATURE,
  BL_QUANTITY_PER_TEMPERATURE,
  BL_QUANTITY_MOLAR_MASS,
  BL_QUANTITY_MASS_FLOW,
  BL_QUANTITY_MASS_FLUX,
  BL_QUANTITY_INERTIA,
  BL_QUANTITY_SPECIFIC_HEAT,
  BL_QUANTITY_VISCOSITY,
  BL_QUANTITY_CONDUCTIVITY,
  BL_QUANTITY_COUNT,
} BlQuantity;

/* SI value = shown value * factor + offset. Units are static and never freed. */
typedef struct {
  const char *symbol; /* ASCII, as files spell it: "kg/m3" */
  const char *label;  /* as people read it: "kg/m³" */
  double factor;
  double offset;
} BlUnit;

typedef enum { BL_UNITS_SI, BL_UNITS_METRIC, BL_UNITS_IMPERIAL } BlUnitSystem;

/* The unit in which each quantity is shown. */
typedef struct {
  const BlUnit *of[48]; /* by BlQuantity, with room for more */
} BlUnitSet;

BlUnitSet bl_unit_set(BlUnitSystem system);

/* Stable and untranslated, such as "mass-flux"; the label is translated. */
const char *bl_quantity_name(BlQuantity quantity);
const char *bl_quantity_label(BlQuantity quantity);

/* A quantity's units, SI first; NULL past the last. */
const BlUnit *bl_unit_at(BlQuantity quantity, size_t index);
/* Forgives superscripts, spacing and, where that is unambiguous, letter case. NULL if unknown. */
const BlUnit *bl_unit_find(BlQuantity quantity, const char *symbol);

double bl_unit_to_si(const BlUnit *unit, double shown);
double bl_unit_from_si(const BlUnit *unit, double si);

/* Reads "1.5 in", "1,5 in" or "1 1/2 in". A bare number is in `bare`, or SI if that is NULL.
 * "1,500" could be read two ways and is refused. `unit`, if not NULL, receives the unit used. */
bool bl_value_parse(const char *text, BlQuantity quantity, const BlUnit *bare, double *si,
                    const BlUnit **unit, BlError *error);

/* Text for a value, returned by value so that it can be used inside a call. */
typedef struct {
  char text[64];
} BlValueText;

/* For files: reads back to exactly `si`. Uses `unit` where that can be exact, else SI. */
BlValueText bl_value_exact(double si, BlQuantity quantity, const BlUnit *unit);
/* For people: `digits` significant figures and the unit's label. */
BlValueText bl_value_rounded(double si, const BlUnit *unit, int digits);
/* For messages: four significant figures in the metric unit. */
BlValueText bl_value_metric(double si, BlQuantity quantity);
