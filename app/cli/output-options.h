/* The units and layout of what a command writes. */
#pragma once

#include "command.h"

#include <burnline/csv.h>

extern const GOptionEntry cli_unit_options[], cli_table_options[], cli_channel_options[];

/* Checks those options, before any work is done. */
bool cli_check_output_options(CliCall *call);

/* Refuses two outputs on standard output, and sets `printed` if there is one. Any path may be NULL. */
bool cli_check_outputs(CliCall *call, bool json, const char *const *paths, size_t count, bool *printed);

/* The units asked for, starting from `usual`. */
BlUnitSet cli_units(BlUnitSystem usual);
/* With the units, columns and decimal mark asked for. Tables are SI unless told, and pictures metric. */
BlExport cli_styled(const BlExport *what, BlUnitSystem usual);
/* Writes one of the export formats in that style, unless `path` is NULL. */
bool cli_write(CliCall *call, const BlExport *what, const char *format_name, const char *path);

/* A list ends with a NULL name. */
typedef struct {
  const char *name;
  BlQuantity quantity;
} CliColumn;

/* Starts a CSV file in that style, with its headings unless they are NULL. Finish it with bl_csv_commit(). */
BlCsv *cli_table_open(CliCall *call, const char *path, const CliColumn *columns);
void cli_table_row(BlCsv *csv, const CliColumn *columns, const double *values);

/* Prints a labelled value for people. */
void cli_print_value(const char *label, double si, BlQuantity quantity);

/* Takes a list from findings.h. */
void cli_print_findings(char **taken);

/* Each adds `key` to `json`; or, if that is NULL, prints a labelled row for people. */
void cli_report_value(BlJson *json, const char *key, const char *label, double si, BlQuantity quantity);
void cli_report_text(BlJson *json, const char *key, const char *label, const char *text);
void cli_report_switch(BlJson *json, const char *key, const char *label, bool on);
