/* Opening and saving motors and meshes. Paths are in the file system's encoding; messages name the file.
 * A file is written whole or not at all. Every `notes` may be NULL. */
#pragma once

#include <burnline/alerts.h>
#include <burnline/motor.h>

/* Binary or ASCII STL. The caller owns the reference. */
BlMesh *bl_stl_read(const char *path, BlAlerts *notes, BlError *error);
/* Binary STL. Up to 79 bytes of `title` go in the header. */
bool bl_stl_write(const BlMesh *mesh, const char *title, const char *path, BlError *error);

/* The extensions of motor files, without the dot, ending with NULL. Static. */
const char *const *bl_motor_extensions(void);

/* Reads a motor in any supported format, with its meshes, and checks it. The caller owns it.
 * In memory a mesh's `file` is an absolute path. */
BlMotor *bl_motor_load(const char *path, BlAlerts *notes, BlError *error);
/* The same without bl_motor_check(), for an editor: work that was saved unfinished must open again. */
BlMotor *bl_motor_load_unchecked(const char *path, BlAlerts *notes, BlError *error);
/* Writes a `.burn` file that holds its own copy of each mesh. */
bool bl_motor_save(const BlMotor *motor, const char *path, BlError *error);

/* Reads an STL file into a `mesh` part, and sets its `file`. */
bool bl_part_load_mesh(BlPart *mesh, const char *path, BlAlerts *notes, BlError *error);
/* Reads every mesh from its source file again; changes nothing unless all can be read. */
bool bl_motor_reload_meshes(BlMotor *motor, BlAlerts *notes, BlError *error);

/* The propellants of openMotor's library file, or of any motor file: at least one, then NULL. */
BlPart **bl_propellants_import(const char *path, BlAlerts *notes, BlError *error);
void bl_propellants_free(BlPart **propellants);
