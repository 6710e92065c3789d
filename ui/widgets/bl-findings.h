/* A list from burnline/findings.h, as headed lists of labelled values. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

/* Replaces what `box` holds, and hides it if `findings` is NULL or empty. Stale findings are dimmed. */
void bl_findings_show(GtkBox *box, const char *const *findings, bool stale);
