/* BurnSim's files in memory. Messages give the line, and not the file. */
#pragma once

#include <burnline/motor.h>

#include "formats/xml.h"

BlMotor *bl_bsx_read(const BlXml *root, bool checked, BlAlerts *notes, BlError *error);
