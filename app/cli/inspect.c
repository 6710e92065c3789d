#include "output-options.h"

#include <burnline/files.h>
#include <burnline/text.h>

static gboolean as_json;

static const GOptionEntry options[] = {
    {"json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_("Print the findings as JSON")},
    {NULL},
};

static void report_number(BlJson *json, const char *key, const char *label, double number) {
  cli_report_value(json, key, label, number, BL_QUANTITY_NONE);
}

static void report_vector(BlJson *json, const char *key, const char *label, BlVec v) {
  g_autofree char *text = g_strjoin(", ", bl_number_text(v.x, 6).text, bl_number_text(v.y, 6).text,
                                    bl_number_text(v.z, 6).text, NULL);
  if (json)
    bl_json_numbers(json, key, (double[]){v.x, v.y, v.z}, 3);
  else
    cli_print_row(label, text);
}

/* To `json`, or for people if that is NULL. */
static void report(BlJson *json, const BlMesh *mesh) {
  BlMeshReport found = bl_mesh_inspect(mesh);
  report_number(json, "triangles", _("Triangles"), found.triangles);
  report_number(json, "shells", _("Shells"), found.shells);
  report_number(json, "voids", _("Voids"), found.voids);
  cli_report_switch(json, "closed", _("Closed"), found.closed);
  cli_report_switch(json, "solid", _("Usable as a solid"), found.solid);
  report_number(json, "holes", _("Holes"), found.holes);
  if (!found.closed)
    report_vector(json, "leak", _("Largest hole at"), found.leak);
  report_number(json, "flipped", _("Triangles facing inward"), found.flipped);
  report_number(json, "dropped", _("Repeated or empty triangles"), found.dropped);
  report_vector(json, "low", _("Lowest x, y, z"), bl_mesh_bounds(mesh).low);
  report_vector(json, "high", _("Highest x, y, z"), bl_mesh_bounds(mesh).high);
  report_vector(json, "axis", _("Likeliest axis"), found.axis);
  report_number(json, "area", _("Area"), found.area);
  if (found.solid)
    report_number(json, "volume", _("Volume"), found.volume);
}

static bool run(CliCall *call) {
  BlMesh *mesh = bl_stl_read(call->operands[0], call->notes, &call->error);
  if (!mesh)
    return false;
  BlJson *json = as_json ? bl_json_new() : NULL;
  report(json, mesh);
  bl_mesh_unref(mesh);
  if (json)
    bl_json_alerts(json, "alerts", call->notes);
  return !json || bl_json_commit(json, "-", &call->error);
}

const CliCommand cli_inspect = {"inspect",
                                N_("FILE.stl"),
                                1,
                                1,
                                N_("Say what an STL file holds, and whether it is a closed solid"),
                                N_("Sizes are in the file's own unit, which STL does not record."),
                                options,
                                0,
                                run};
