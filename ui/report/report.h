/* The sections of the design report that have files of their own. */
#pragma once

#include "report/drawn.h"
#include "report/pages.h"

/* In the chosen unit, with four significant figures. */
BlValueText bl_report_value(const BlExport *what, double si, BlQuantity quantity);

void bl_report_drawing(BlPages *pages, const BlExport *what);
void bl_report_frames(BlPages *pages, const BlExport *what);
void bl_report_inputs(BlPages *pages, const BlExport *what);
