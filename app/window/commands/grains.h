/* Changing the list of grains. Each change is one step, and selects the grain that it concerns. */
#pragma once

#include "model/bl-document.h"

/* Counted from 0; SIZE_MAX if the selection is no grain. */
size_t bl_selected_grain(BlDocument *document);
BlPath bl_grain_path(size_t index);

/* A tube as wide as the last grain, at the aft end. */
void bl_add_grain(BlDocument *document);
/* These act on the selected grain. */
void bl_duplicate_grain(BlDocument *document);
void bl_remove_grain(BlDocument *document);
void bl_move_grain(BlDocument *document, int places);
