/* The units in which each quantity is shown, and the colour scheme. */
#pragma once

#include "model/bl-workspace.h"

void bl_preferences_open(BlWorkspace *workspace);
