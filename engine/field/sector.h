/* The part of a motor's round that has to be solved in 3D. */
#pragma once

#include <burnline/burnback.h>

typedef struct {
  double start, span; /* angles */
  bool whole;         /* or else it lies between two mirror planes */
  int spokes;         /* cells round it */
  bool round;         /* every grain is a solid of revolution */
} FlowSector;

/* For a grid with `across` cells from axis to wall. */
FlowSector flow_sector(const BlBurnback *burnback, int across);
