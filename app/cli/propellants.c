#include "output-options.h"

#include <burnline/library.h>
#include <burnline/propellant.h>

#include <stdio.h>

static const double SHOWN_PRESSURE = 7e6;

static char *import_path, *remove_name;
static gboolean as_json;

static const GOptionEntry options[] = {
    {"import", 0, 0, G_OPTION_ARG_FILENAME, &import_path,
     N_("Add those of a motor, or of openMotor's library"), N_("FILE")},
    {"remove", 0, 0, G_OPTION_ARG_FILENAME, &remove_name, N_("Remove one of your own"), N_("NAME")},
    {"json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_("Print the list as JSON")},
    {NULL},
};

/* To `json`, or for people if that is NULL. */
static void report(BlJson *json, const BlPart *part, bool own) {
  BlPropellant *propellant = bl_propellant_new(part, NAN, NULL);
  double exponent = 0, rate = bl_propellant_rate(propellant, SHOWN_PRESSURE, &exponent);
  double c_star = bl_propellant_gas(propellant, SHOWN_PRESSURE).c_star;
  bl_propellant_free(propellant);
  if (json)
    bl_json_open_object(json, NULL);
  cli_report_text(json, "name", _("Name"), bl_part_text(part, "name"));
  cli_report_text(json, "source", _("Source"), bl_part_text(part, "source"));
  cli_report_switch(json, "own", _("Your own"), own);
  cli_report_value(json, "density_kg_m3", _("Density"), bl_part_number(part, "density"), BL_QUANTITY_DENSITY);
  cli_report_value(json, "rate_m_s", _("Burn rate at 7 MPa"), rate, BL_QUANTITY_BURN_RATE);
  cli_report_value(json, "exponent", _("Exponent"), exponent, BL_QUANTITY_NONE);
  cli_report_value(json, "c_star_m_s", _("Characteristic velocity"), c_star, BL_QUANTITY_SPEED);
  if (json)
    bl_json_close(json);
  else
    putchar('\n');
}

static bool list(CliCall *call, const BlLibrary *library) {
  BlJson *json = as_json ? bl_json_new() : NULL;
  if (json)
    bl_json_open_list(json, "propellants");
  for (size_t i = 0; i < bl_library_count(library); i++)
    report(json, bl_library_get(library, i), bl_library_is_own(library, i));
  return !json || bl_json_commit(json, "-", &call->error);
}

static bool run(CliCall *call) {
  BlLibrary *library = bl_library_open(NULL, call->notes);
  bool done = (!remove_name || bl_library_remove(library, remove_name, &call->error)) &&
              (!import_path || bl_library_import(library, import_path, call->notes, &call->error)) &&
              (((remove_name || import_path) && !as_json) || list(call, library));
  bl_library_free(library);
  return done;
}

const CliCommand cli_propellants = {"propellants",
                                    NULL,
                                    0,
                                    0,
                                    N_("List the propellant library, or add to it"),
                                    N_("Any command that takes a motor can use one, with --propellant NAME."),
                                    options,
                                    CLI_UNIT_OPTIONS,
                                    run};
