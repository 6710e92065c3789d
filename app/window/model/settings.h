/* What the program remembers between runs, and where its own files are. */
#pragma once

#include <burnline/units.h>
#include <gio/gio.h>

/* Borrowed. Connect to "changed::units" or "changed::recent-files". */
GSettings *bl_settings(void);

BlUnitSet bl_settings_get_units(void);
void bl_settings_set_units(const BlUnitSet *units);
/* Static. */
const BlUnit *bl_settings_get_unit(BlQuantity quantity);

/* The paths that still exist, newest first. Free them with g_strfreev(). */
char **bl_settings_dup_recent(void);
void bl_settings_add_recent(const char *path);

/* A folder of data/, in the source tree or as installed. Free it with g_free(). */
char *bl_data_path(const char *name);
/* The folder of translations, likewise. */
char *bl_locale_path(void);
/* Of burnline-flow, likewise; NULL if there is none. */
char *bl_flow_program_path(void);
