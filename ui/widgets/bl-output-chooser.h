/* A button that opens a checklist of a table of outputs. At least one stays chosen.
 *
 * Signal "changed" (): the user changed the choice. */
#pragma once

#include <adwaita.h>
#include <burnline/results.h>

#define BL_TYPE_OUTPUT_CHOOSER (bl_output_chooser_get_type())
G_DECLARE_FINAL_TYPE(BlOutputChooser, bl_output_chooser, BL, OUTPUT_CHOOSER, AdwBin)

/* Every channel but time, or every profile. Each starts with `count` of them chosen. */
GtkWidget *bl_output_chooser_new_channels(const BlChannel *chosen, size_t count);
GtkWidget *bl_output_chooser_new_profiles(const BlProfile *chosen, size_t count);

/* Each fills an array with room for the whole table, and returns how many are chosen. */
size_t bl_output_chooser_get_channels(BlOutputChooser *self, BlChannel *channels);
size_t bl_output_chooser_get_profiles(BlOutputChooser *self, BlProfile *profiles);

/* The label of each profile, for a drop-down list. The caller owns it. */
GtkStringList *bl_profile_labels_new(void);
