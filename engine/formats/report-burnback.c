/* A grain's geometry against web, as CSV. */
#include "formats/exports.h"

#include <burnline/csv.h>

enum { BURNBACK_ROWS = 501, PORT_WEBS = 41 };

typedef struct {
  const char *name;
  BlQuantity quantity;
  double value;
} Cell;

/* The first row brings the headings with it. */
static void put_row(BlCsv *csv, const Cell *cells, size_t count, bool first) {
  for (size_t i = 0; first && i < count; i++)
    bl_csv_heading(csv, cells[i].name, cells[i].quantity);
  if (first)
    bl_csv_end_row(csv);
  for (size_t i = 0; i < count; i++)
    bl_csv_number(csv, cells[i].value, cells[i].quantity);
  bl_csv_end_row(csv);
}

bool bl_write_burnback(const BlExport *what, const char *path, BlError *error) {
  BlCsv *csv = bl_csv_open(path, &what->units, what->decimal_comma, error);
  for (int row = 0; csv && row < BURNBACK_ROWS; row++) {
    double web = bl_burnback_web(what->burnback) * (row / (BURNBACK_ROWS - 1.0));
    BlBurnbackTotals totals = bl_burnback_totals(what->burnback, what->motor, web);
    const Cell cells[] = {{"web_m", BL_QUANTITY_LENGTH, web},
                          {"burn_area_m2", BL_QUANTITY_AREA, totals.burn_area},
                          {"propellant_volume_m3", BL_QUANTITY_VOLUME, totals.propellant_volume},
                          {"free_volume_m3", BL_QUANTITY_VOLUME, totals.free_volume},
                          {"wetted_area_m2", BL_QUANTITY_AREA, totals.wetted_area},
                          {"propellant_mass_kg", BL_QUANTITY_MASS, totals.mass.mass},
                          {"centre_of_gravity_m", BL_QUANTITY_LENGTH, totals.mass.centre.z},
                          {"axial_inertia_kg_m2", BL_QUANTITY_INERTIA, totals.mass.axial_inertia},
                          {"transverse_inertia_kg_m2", BL_QUANTITY_INERTIA, totals.mass.transverse_inertia}};
    put_row(csv, cells, G_N_ELEMENTS(cells), row == 0);
  }
  return csv && bl_csv_commit(csv, error);
}

static void put_stations(BlCsv *csv, const BlBurnback *burnback, double web) {
  g_autofree double *webs = g_new(double, bl_burnback_patch_count(burnback));
  g_autofree BlStationState *states = g_new(BlStationState, bl_burnback_station_count(burnback));
  for (size_t patch = 0; patch < bl_burnback_patch_count(burnback); patch++)
    webs[patch] = web;
  bl_burnback_stations_at(burnback, webs, states);
  for (size_t i = 0; i < bl_burnback_station_count(burnback); i++) {
    const Cell cells[] = {{"web_m", BL_QUANTITY_LENGTH, web},
                          {"position_m", BL_QUANTITY_LENGTH, bl_station_middle(burnback, i)},
                          {"port_area_m2", BL_QUANTITY_AREA, states[i].port_area},
                          {"burning_perimeter_m", BL_QUANTITY_LENGTH, states[i].burning_perimeter},
                          {"wetted_perimeter_m", BL_QUANTITY_LENGTH, states[i].wetted_perimeter}};
    put_row(csv, cells, G_N_ELEMENTS(cells), web == 0 && i == 0);
  }
}

bool bl_write_port(const BlExport *what, const char *path, BlError *error) {
  BlCsv *csv = bl_csv_open(path, &what->units, what->decimal_comma, error);
  for (int i = 0; csv && i < PORT_WEBS; i++)
    put_stations(csv, what->burnback, bl_burnback_web(what->burnback) * (i / (PORT_WEBS - 1.0)));
  return csv && bl_csv_commit(csv, error);
}
