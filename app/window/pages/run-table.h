/* A study's runs as a table, which holds any number of them. */
#pragma once

#include <burnline/study.h>
#include <gtk/gtk.h>

/* Shows the rows that have been run. It keeps its own copy of `study`, which may be NULL. */
void bl_run_table_show(GtkColumnView *table, const BlStudy *study, const BlUnitSet *units);
