/* Writing a motor and its results for people and for other programs. Each file is written whole or not at
 * all; the path "-" is standard output. An export may take seconds, and may run on any thread. */
#pragma once

#include <burnline/json.h>
#include <burnline/results.h>

/* What to write. Start from bl_export_defaults(). Everything is borrowed. */
typedef struct {
  const BlMotor *motor;
  const BlBurnback *burnback; /* NULL will do for a format that needs only the motor */
  const BlResults *results;   /* NULL will do unless the format needs results */

  BlUnitSet units;            /* SI by default */
  bool decimal_comma;         /* semicolons then part the cells */
  const char *const *columns; /* names of channels or profiles, ending with NULL; NULL for the usual ones */
  double time;                /* the moment, if there are results; NAN for ignition, or for all of a table */
  double web;                 /* burnt everywhere, in place of the time; or NAN */
  int cells;                  /* across the motor, in a surface or field */
  int width, height;          /* of a picture, in pixels */
  double duration;            /* of an animation, in seconds, whatever the burn time */
  int frame_rate;
  const void *look; /* a BlSceneLook for the 3D view, or NULL for the usual one */

  BlAlerts *notes; /* receives what the format assumed or could not hold; may be NULL */
  BlJob *job;      /* may be NULL */
  BL_RESERVED;
} BlExport;

/* Any argument may be NULL. With results, the other two are taken from them. */
BlExport bl_export_defaults(const BlMotor *motor, const BlBurnback *burnback, const BlResults *results);

typedef enum { BL_NEEDS_MOTOR, BL_NEEDS_BURNBACK, BL_NEEDS_RESULTS } BlExportNeed;

/* The fields of BlExport that a format heeds, so that a dialog can show only those. */
enum {
  BL_HEEDS_UNITS = 1 << 0,
  BL_HEEDS_DECIMAL_MARK = 1 << 1,
  BL_HEEDS_CHANNELS = 1 << 2, /* `columns`, naming channels */
  BL_HEEDS_PROFILES = 1 << 3, /* `columns`, naming profiles */
  BL_HEEDS_MOMENT = 1 << 4,
  BL_HEEDS_CELLS = 1 << 5,
  BL_HEEDS_SIZE = 1 << 6,
  BL_HEEDS_ANIMATION = 1 << 7,
  BL_HEEDS_LOOK = 1 << 8,
  BL_HEEDS_HARDWARE = 1 << 9, /* the motor's own `hardware` part */
};

typedef bool BlExportWriter(const BlExport *what, const char *path, BlError *error);

/* Static. Pass the label and help through bl_translate(). */
typedef struct {
  const char *name;      /* stable, for --format */
  const char *extension; /* without the dot; the first format listed with it is the one it stands for */
  const char *label;
  const char *help;
  BlExportNeed needs;
  unsigned heeds;
  BlExportWriter *write;
  const char *program; /* one that must be on the PATH, or NULL */
} BlExportFormat;

/* The formats that need no drawing; NULL past the last. ui/report/formats.h lists these and the rest. */
const BlExportFormat *bl_export_format_at(size_t index);
/* One of those; NULL if there is none. */
const BlExportFormat *bl_export_format_named(const char *name);

/* Checks `what` against the format's needs, and writes. */
bool bl_export(const BlExportFormat *format, const BlExport *what, const char *path, BlError *error);

/* Adds a run's name, figures, losses and alerts to an open object. `notes` join the alerts, and may be NULL.
 */
void bl_export_summary_json(BlJson *json, const BlResults *results, const BlAlerts *notes);

/* The moment that `what` asks for, as a time: where it gives a web, when that much has burnt. Needs results.
 */
double bl_export_time(const BlExport *what);

/* The channels or profiles that `what->columns` names, or all of them if it is NULL. Time is left out. Each
 * fills at most its COUNT value, and returns how many; 0 for an unknown name. */
size_t bl_export_channels(const BlExport *what, BlChannel *channels, BlError *error);
size_t bl_export_profiles(const BlExport *what, BlProfile *profiles, BlError *error);
