/* The propellant library: the user's own, kept in a file, and published ones, which are built in.
 * A motor takes a copy, so a later change here never alters it. */
#pragma once

#include <burnline/alerts.h>
#include <burnline/motor.h>

typedef struct BlLibrary BlLibrary;

/* `path` is the user's file, or NULL for burnline/propellants.xml in the user's data folder. Never fails: a
 * file that cannot be read gives a warning in `notes`, which may be NULL, and is never written over. */
BlLibrary *bl_library_open(const char *path, BlAlerts *notes);
void bl_library_free(BlLibrary *library);

/* The user's own come first. */
size_t bl_library_count(const BlLibrary *library);
bool bl_library_is_own(const BlLibrary *library, size_t index);
/* `propellant` parts, borrowed until the library next changes. Names match in any case; NULL if there is
 * none. */
const BlPart *bl_library_get(const BlLibrary *library, size_t index);
const BlPart *bl_library_find(const BlLibrary *library, const char *name);

/* Each saves at once, and keeps what another program has saved meanwhile. A failure changes nothing. */

/* Copies a sound, named propellant, in place of any of the user's own of that name. */
bool bl_library_add(BlLibrary *library, const BlPart *propellant, BlError *error);
bool bl_library_remove(BlLibrary *library, const char *name, BlError *error);
/* Adds what bl_propellants_import() finds, replacing nothing: a name that is taken by other figures gets a
 * number. `notes` say what was added. */
bool bl_library_import(BlLibrary *library, const char *path, BlAlerts *notes, BlError *error);
