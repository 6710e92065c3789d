/* Any motor file in memory. Messages do not name the file. */
#pragma once

#include <burnline/alerts.h>
#include <burnline/motor.h>

/* Tells the format from the content. `path` is where it came from; if that is NULL, no other file is opened.
 */
BlMotor *bl_motor_parse(const void *bytes, size_t size, const char *path, bool checked, BlAlerts *notes,
                        BlError *error);
