/* The units and layout of what a command writes. */
#pragma once

#include "command.h"

extern const GOptionEntry cli_unit_options[], cli_table_options[];

/* Checks those options, before any work is done. */
bool cli_check_output_options(CliCall *call);

/* The units asked for, starting from `usual`. */
BlUnitSet cli_units(BlUnitSystem usual);
/* With the units, columns and decimal mark asked for. Tables are SI unless told, and pictures metric. */
BlExport cli_styled(const BlExport *what, BlUnitSystem usual);
/* Writes one of the export formats in that style, unless `path` is NULL. */
bool cli_write(CliCall *call, const BlExport *what, const char *format_name, const char *path);

/* Prints a labelled value for people. */
void cli_print_value(const char *label, double si, BlQuantity quantity);

/* Each adds `key` to `json`; or, if that is NULL, prints a labelled row for people. */
void cli_report_value(BlJson *json, const char *key, const char *label, double si, BlQuantity quantity);
void cli_report_text(BlJson *json, const char *key, const char *label, const char *text);
void cli_report_switch(BlJson *json, const char *key, const char *label, bool on);
