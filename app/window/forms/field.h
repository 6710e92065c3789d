/* One value of a document's motor, and the control that suits its kind. */
#pragma once

#include <gtk/gtk.h>

#include "model/bl-document.h"

typedef struct {
  BlDocument *document;
  BlPath part; /* which the motor need not have yet */
  const BlPartSpec *spec;
  const BlParam *param;
  /* Hears why the user's last entry was refused, or NULL when it was taken or put right. */
  void (*report)(gpointer row, const BlError *refusal);
  gpointer row;
} BlField;

typedef struct {
  /* `field` must outlive the control. */
  GtkWidget *(*create)(BlField *field);
  /* From `part`, which stands for a missing one too. It commits nothing. */
  void (*show)(GtkWidget *control, const BlField *field, const BlPart *part);
  /* Commits what is typed and not yet entered. May be NULL. */
  void (*flush)(GtkWidget *control);
} BlControl;

const BlControl *bl_control_for(const BlField *field);
/* Whether the control needs a line of its own, under its label. */
bool bl_control_is_wide(const BlField *field);

BlPath bl_field_path(const BlField *field);
/* Sets the value from text, with bare numbers in the user's unit, and reports the outcome. */
bool bl_field_commit(BlField *field, const char *text);

extern const BlControl bl_entry_control;
