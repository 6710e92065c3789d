/* Keeps a draft of a document's unsaved work on disk, until that is saved or given up.
 *
 * A draft is a motor file beside a lock file, which names the document's own file. The lock dies with the
 * program, so a draft whose lock is free was left by a crash. */
#pragma once

#include "model/bl-document.h"

#define BL_TYPE_AUTOSAVE (bl_autosave_get_type())
G_DECLARE_FINAL_TYPE(BlAutosave, bl_autosave, BL, AUTOSAVE, GObject)

BlAutosave *bl_autosave_new(BlDocument *document);
/* Waits for any write, and removes the draft for good. */
void bl_autosave_close(BlAutosave *self);

/* A draft that was left behind. Holding one keeps other windows from offering it. */
typedef struct {
  char *motor; /* the draft's path */
  char *file;  /* the path of the document that it was made from; or NULL */
  int lock;
} BlDraft;

/* NULL if there is none. */
BlDraft *bl_draft_claim(void);
/* Each frees the draft; the first leaves its files for another time. */
void bl_draft_release(BlDraft *draft);
void bl_draft_discard(BlDraft *draft);

/* Takes over a draft whose motor the document now holds. */
void bl_autosave_adopt(BlAutosave *self, BlDraft *draft);
