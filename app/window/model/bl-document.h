/* A motor being edited: its history, its file, the part selected and what is wrong with it.
 * To change the motor, edit a copy and commit that. Parts and values are named by their paths.
 *
 * Signals: "replaced" (), when another motor is opened, before "changed" (), when the motor differs or a drag
 * ends; "status" (), when anything here does; "flush" (), which asks fields to commit what is typed in them;
 * and "reveal" (const char *path), which asks a field to take the focus. */
#pragma once

#include <glib-object.h>

#include "widgets/bl-autoptr.h"

#define BL_TYPE_DOCUMENT (bl_document_get_type())
G_DECLARE_FINAL_TYPE(BlDocument, bl_document, BL, DOCUMENT, GObject)

BlDocument *bl_document_new(void);

/* Takes `motor` and forgets the history. `file` is where Save writes, or NULL. */
void bl_document_replace(BlDocument *self, BlMotor *motor, const char *file, bool modified);

/* Borrowed until the next change; NULL while no motor is open. */
const BlMotor *bl_document_get_motor(BlDocument *self);
/* Likewise; NULL if the motor has no such part. */
const BlPart *bl_document_get_part(BlDocument *self, const char *path);
BlMotor *bl_document_copy_motor(BlDocument *self);

/* Takes `motor`, as one step to undo. */
void bl_document_commit(BlDocument *self, BlMotor *motor);
/* Each adds the parts on the way that are missing. Empty text unsets; a bare number is in `bare`, or SI. */
bool bl_document_set(BlDocument *self, const char *path, const char *text, const BlUnit *bare,
                     BlError *error);
bool bl_document_set_number(BlDocument *self, const char *path, double si, BlError *error);

/* All that is committed in between is one step. */
void bl_document_begin_drag(BlDocument *self);
void bl_document_end_drag(BlDocument *self);
bool bl_document_is_dragging(BlDocument *self);

bool bl_document_can_undo(BlDocument *self);
bool bl_document_can_redo(BlDocument *self);
void bl_document_undo(BlDocument *self);
void bl_document_redo(BlDocument *self);

/* Borrowed; may be NULL. */
const char *bl_document_get_file(BlDocument *self);
bool bl_document_is_modified(BlDocument *self);
/* `saved` is the motor that was written, which later edits may have left behind. */
void bl_document_mark_saved(BlDocument *self, const BlMotor *saved, const char *file);
/* The file's name, or else the motor's. Free it with g_free(). */
char *bl_document_dup_title(BlDocument *self);

/* The path of one of the motor's own parts, present or not, or "" for the motor itself. Borrowed. */
const char *bl_document_get_selection(BlDocument *self);
/* Selects the part that holds whatever `path` names. */
void bl_document_select(BlDocument *self, const char *path);
/* Also moves the focus to the field. */
void bl_document_reveal(BlDocument *self, const char *path);
void bl_document_flush(BlDocument *self);

/* Why the motor cannot be run, borrowed; or NULL. */
const BlError *bl_document_get_problem(BlDocument *self);
/* Records what a run found, until the next change. */
void bl_document_set_problem(BlDocument *self, const BlError *problem);

/* Whether two paths name the same thing, although one may leave out "[1]". */
bool bl_path_equal(const char *first, const char *second);
/* Whether `path` is `part` or lies inside it. */
bool bl_path_within(const char *path, const char *part);
/* "PART.NAME", or "NAME" if the part is the motor. */
BlPath bl_path_join(const char *part, const char *name);
