/* What the user asks of each kind of study. */
#pragma once

#include <burnline/study.h>

#include "model/bl-workspace.h"

#define BL_TYPE_STUDY_FORM (bl_study_form_get_type())
G_DECLARE_FINAL_TYPE(BlStudyForm, bl_study_form, BL, STUDY_FORM, GtkBox)

GtkWidget *bl_study_form_new(BlWorkspace *workspace);
void bl_study_form_set_kind(BlStudyForm *self, BlStudyKind kind);

/* Borrowed: a document of one part, with the `aim` and the `target` table. */
BlDocument *bl_study_form_get_settings(BlStudyForm *self);

/* A study of the document's motor as the form says. The caller owns it. */
BlStudy *bl_study_form_plan(BlStudyForm *self, BlError *error);
