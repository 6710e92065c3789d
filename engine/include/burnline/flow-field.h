/* What burnline-flow is asked, and what it finds. None of this needs MPI. Everything is SI; x runs along the
 * axis from the chamber's head, and r is the radius. In 3D, y and z are the motor frame's x and y, and angles
 * turn from the first to the second. */
#pragma once

#include <burnline/csv.h>
#include <burnline/json.h>
#include <burnline/results.h>

/* The solver's settings, for bl_part_new(). Static. */
const BlPartSpec *bl_flow_settings_spec(void);

/* The same for two runs if one can resume from the other's checkpoint. */
uint64_t bl_flow_origin(const BlMotor *motor, const BlPart *settings);

/* What a run will want, to within a factor of about 3. */
typedef struct {
  double cells, bytes;
  double seconds; /* on one core */
} BlFlowEstimate;

BlFlowEstimate bl_flow_estimate(const BlMotor *motor, const BlBurnback *burnback, const BlPart *settings);

/* A translated sentence. Free it with g_free(). */
char *bl_flow_estimate_text(BlFlowEstimate estimate);

/* The choices of the setting "mode". */
typedef enum { BL_FLOW_STEADY, BL_FLOW_PULSE, BL_FLOW_BURN } BlFlowMode;

/* A field is a set of tables of numbers. Their order and columns are those of the file. */
typedef enum {
  BL_FLOW_CELLS, /* by BlFlowValue */
  /* Of each cell: x and r of BL_FLOW_CORNERS corners, the last repeated as needed. In 3D there are four, of
   * the whole cell; then come the two angles that bound it, and the share of it that is gas. */
  BL_FLOW_OUTLINES,
  BL_FLOW_WALL,        /* the faces of grain, case and nozzle, by BlFlowWallValue */
  BL_FLOW_CONTOUR,     /* x and r along the case and the nozzle */
  BL_FLOW_SECTOR,      /* in 3D, one row: the angle where the cells start and the angle that they span. Mirror
                          images fill the rest */
  BL_FLOW_SURFACE,     /* in 3D, the burning surface, by BlFlowSurfaceValue */
  BL_FLOW_BLOCKS,      /* in 2D, the edges of the blocks: x, y and z of both ends */
  BL_FLOW_STREAMLINES, /* likewise, in pieces */
  BL_FLOW_RESIDUALS,   /* the iteration; then the residual of the gas, the turbulence and the particles */
  BL_FLOW_COURSE,      /* a row for each step in time, by BlFlowCourseValue */
  BL_FLOW_FIGURES,     /* two rows, by BlFlowFigure: this flow's, and the 1D model's. NAN for none */
  BL_FLOW_STEPS,       /* of a burn, for bl_flow_field_results() */
  BL_FLOW_PROGRESS,    /* this and the next two are what a run needs to resume */
  BL_FLOW_WEBS,
  BL_FLOW_STATES,
  BL_FLOW_SPEEDS, /* of the surface at each step of a burn; a file of version 1 has none */
  BL_FLOW_TABLE_COUNT,
} BlFlowTable;

/* A block has BL_FLOW_BLOCK cells along each axis. */
enum { BL_FLOW_CORNERS = 6, BL_FLOW_BLOCK = 4, BL_FLOW_OUTLINE_ANGLES = 8, BL_FLOW_OUTLINE_SHARE = 10 };

/* After x, y and z of BL_FLOW_CORNERS corners. */
typedef enum {
  BL_FLOW_SURFACE_PRESSURE = 3 * BL_FLOW_CORNERS,
  BL_FLOW_SURFACE_RATE,
  BL_FLOW_SURFACE_VALUE_COUNT
} BlFlowSurfaceValue;

typedef enum {
  BL_FLOW_X,
  BL_FLOW_R,
  BL_FLOW_MACH,
  BL_FLOW_PRESSURE,
  BL_FLOW_TEMPERATURE,
  BL_FLOW_TURBULENCE,
  BL_FLOW_CONCENTRATION,
  BL_FLOW_LAG,
  BL_FLOW_DENSITY,
  BL_FLOW_AXIAL_SPEED,
  BL_FLOW_RADIAL_SPEED,
  BL_FLOW_SWIRL_SPEED,
  BL_FLOW_ANGLE,
  BL_FLOW_LEVEL,
  BL_FLOW_VALUE_COUNT,
} BlFlowValue;

typedef enum {
  BL_FLOW_WALL_X,
  BL_FLOW_WALL_R,
  BL_FLOW_WALL_AREA,
  BL_FLOW_WALL_PRESSURE,
  BL_FLOW_WALL_RATE,
  BL_FLOW_WALL_IMPINGEMENT,
  BL_FLOW_WALL_ANGLE,
  BL_FLOW_WALL_VALUE_COUNT,
} BlFlowWallValue;

typedef enum {
  BL_FLOW_COURSE_TIME,
  BL_FLOW_COURSE_PRESSURE,
  BL_FLOW_COURSE_THRUST,
  BL_FLOW_COURSE_MASS_FLOW,
  BL_FLOW_COURSE_MASS,
  BL_FLOW_COURSE_PRESSURE_1D,
  BL_FLOW_COURSE_THRUST_1D,
  BL_FLOW_COURSE_VALUE_COUNT,
} BlFlowCourseValue;

typedef enum {
  BL_FLOW_HEAD_PRESSURE,
  BL_FLOW_NOZZLE_PRESSURE,
  BL_FLOW_THRUST,
  BL_FLOW_SPECIFIC_IMPULSE,
  BL_FLOW_INFLOW,
  BL_FLOW_OUTFLOW,
  BL_FLOW_DISCHARGE,
  BL_FLOW_EFFICIENCY,
  BL_FLOW_IMPINGEMENT,
  BL_FLOW_IMPULSE,
  BL_FLOW_MOTOR_EFFICIENCY, /* the value of nozzle.efficiency that gives this thrust in the other models */
  BL_FLOW_TIME,
  BL_FLOW_FIGURE_COUNT,
} BlFlowFigure;

typedef enum { BL_FLOW_UNFINISHED, BL_FLOW_CONVERGED, BL_FLOW_UNCONVERGED } BlFlowOutcome;

/* Shared by reference, once it has been filled. */
typedef struct BlFlowField BlFlowField;

/* With empty tables. */
BlFlowField *bl_flow_field_new(uint64_t origin, BlFlowMode mode, BlFlowOutcome outcome);
BlFlowField *bl_flow_field_ref(const BlFlowField *field);
void bl_flow_field_unref(BlFlowField *field);
/* Copies `count` rows to the end of a table. */
void bl_flow_field_append(BlFlowField *field, BlFlowTable table, const double *rows, size_t count);

uint64_t bl_flow_field_origin(const BlFlowField *field);
BlFlowMode bl_flow_field_mode(const BlFlowField *field);
BlFlowOutcome bl_flow_field_outcome(const BlFlowField *field);
/* Borrowed, and as constant as the field. */
BlAlerts *bl_flow_field_alerts(const BlFlowField *field);

size_t bl_flow_table_width(BlFlowTable table);
/* A column of the cells, the wall, the course or the figures; NULL for other tables. Static. */
const BlOutput *bl_flow_table_output(BlFlowTable table, size_t column);
size_t bl_flow_field_rows(const BlFlowField *field, BlFlowTable table);
/* Borrowed; later rows follow it. */
const double *bl_flow_field_row(const BlFlowField *field, BlFlowTable table, size_t row);
bool bl_flow_field_is_finite(const BlFlowField *field, BlFlowTable table);
/* NAN if there is none. */
double bl_flow_field_figure(const BlFlowField *field, BlFlowFigure figure, bool one_dimensional);
size_t bl_flow_field_iterations(const BlFlowField *field);

static inline bool bl_flow_field_is_3d(const BlFlowField *field) {
  return bl_flow_field_rows(field, BL_FLOW_SECTOR) > 0;
}

/* A finished burn as an ordinary run of the motor that it was solved for. The caller owns the reference.
 * In 3D it burns the grain again, which takes seconds, and the run has a burnback of its own and a copy of
 * the motor with on-line coupling. */
BlResults *bl_flow_field_results(const BlFlowField *field, const BlMotor *motor, const BlBurnback *burnback,
                                 BlError *error);

/* A `.flow` file, which is also a checkpoint. Messages name the file. */
bool bl_flow_field_save(const BlFlowField *field, const char *path, BlError *error);
BlFlowField *bl_flow_field_load(const char *path, BlError *error);

/* The cells as a `.vtu` file: in the plane z = 0; or in 3D, whole, and followed by the burning surface. */
bool bl_flow_field_write_vtk(const BlFlowField *field, const char *path, BlError *error);
/* The cells, the wall or the course. Frees `csv`. */
bool bl_flow_field_write_csv(const BlFlowField *field, BlFlowTable table, BlCsv *csv, BlError *error);
