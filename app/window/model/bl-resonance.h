/* Keeps a motor's acoustics in step with its results, the timeline and the questions asked of them.
 *
 * Signal "changed" (): there are new findings, or none. */
#pragma once

#include <burnline/acoustics.h>

#include "model/bl-workspace.h"

#define BL_TYPE_RESONANCE (bl_resonance_get_type())
G_DECLARE_FINAL_TYPE(BlResonance, bl_resonance, BL, RESONANCE, GObject)

enum { BL_COURSE_MOMENTS = 41 };

typedef enum { BL_ASK_SHAPES, BL_ASK_COURSE, BL_ASK_PULSE, BL_ASK_FORCING } BlAcousticQuestion;

/* The modes through a firing. A moment is NULL where the nozzle is not choked. */
typedef struct {
  double times[BL_COURSE_MOMENTS];
  BlAcoustics *moments[BL_COURSE_MOMENTS];
} BlModeCourse;

/* Any member may be NULL. A pulse comes with its modes. */
typedef struct {
  BlAcoustics *modes;
  BlPulse *pulse;
  BlModeCourse *course;
  BlError error; /* why modes or pulse are missing */
} BlAcousticFindings;

/* It works only while it is active. */
BlResonance *bl_resonance_new(BlWorkspace *workspace);
void bl_resonance_set_active(BlResonance *self, bool active);

/* Borrowed: the settings, as a document of one part, so that forms can edit them. */
BlDocument *bl_resonance_get_settings(BlResonance *self);
/* `mode`, from 0, is the one that a forcing drives unless the settings give a frequency. */
void bl_resonance_ask(BlResonance *self, BlAcousticQuestion question, size_t mode);

/* Borrowed until the next signal. */
const BlAcousticFindings *bl_resonance_get_findings(BlResonance *self);
