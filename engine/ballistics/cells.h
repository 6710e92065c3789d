/* A motor laid out as a duct: even cells along the chamber, then the nozzle's convergent and its exit cone.
 */
#pragma once

#include "ballistics/duct.h"
#include "ballistics/firing.h"
#include "ballistics/port.h"

/* Where one station and one cell overlap. */
typedef struct {
  size_t station, cell;
  double length, share; /* of the station's length */
  double offset;        /* of its middle from the station's, in station lengths */
} BlPiece;

typedef struct {
  BlFiring *firing; /* borrowed */
  BlDuct *duct;
  size_t chamber_count;
  BlPiece *pieces;
  size_t piece_count;
  double *perimeters, *burning_perimeters; /* of each cell */
  double *surfaces;                        /* the burning area that feeds each cell */
  double *lit;                             /* 1 or 0; it starts at 1 */
  double *port_flows;                      /* through each station */
} BlCells;

/* About `count` cells in all; zero chooses. They are shaped but not yet filled. */
BlCells *bl_cells_new(BlFiring *firing, size_t count);
void bl_cells_free(BlCells *cells);

/* A dead end belongs to the first cell in use. */
static inline size_t bl_piece_cell(const BlCells *cells, const BlPiece *piece) {
  return piece->cell > cells->duct->first ? piece->cell : cells->duct->first;
}

/* From the chamber's head to a face. */
double bl_cells_position(const BlCells *cells, size_t face);

/* Follows the grain and the throat. */
void bl_cells_reshape(BlCells *cells);

/* Fills the chamber with the fill gas at rest, and the exit cone with what is outside. */
void bl_cells_fill_cold(BlCells *cells);
/* The steady flow of the firing's chamber and burn rates, at both ends of each cell before the throat. */
void bl_cells_march(BlCells *cells, BlPortState *heads, BlPortState *afts);
/* Fills the cells with that flow. */
void bl_cells_fill_steady(BlCells *cells);

/* Makes the sources those of the firing's present burn rates. */
void bl_cells_feed(BlCells *cells);
/* Sets the drag of bare walls and unlit propellant. */
void bl_cells_rub(BlCells *cells);
/* Fills the firing's flows from the cells, and finds the burn rates that follow. */
void bl_cells_burn(BlCells *cells);
