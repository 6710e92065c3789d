#include "drawing.h"

#include <stdio.h>

static gboolean as_json;

static const GOptionEntry options[] = {
    {"json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_("Print the list as JSON")},
    {NULL},
};

static bool is_default(const CliDrawing *drawing, const BlExportFormat *format) {
  g_autofree char *ending = g_strconcat(".", format->extension, NULL);
  return drawing->format_for_path(ending) == format;
}

static bool print_json(CliCall *call, const CliDrawing *drawing) {
  BlJson *json = bl_json_new();
  bl_json_open_list(json, "formats");
  const BlExportFormat *format = NULL;
  for (size_t i = 0; (format = drawing->format_at(i)); i++) {
    bl_json_open_object(json, NULL);
    bl_json_text(json, "name", format->name);
    bl_json_text(json, "extension", format->extension);
    bl_json_switch(json, "default", is_default(drawing, format));
    bl_json_text(json, "label", bl_translate(format->label));
    bl_json_text(json, "help", bl_translate(format->help));
    bl_json_text(json, "program", format->program ? format->program : "");
    bl_json_switch(json, "available", drawing->format_available(format));
    bl_json_close(json);
  }
  return bl_json_commit(json, "-", &call->error);
}

static bool run(CliCall *call) {
  const CliDrawing *drawing = cli_drawing(call);
  if (!drawing)
    return false;
  if (as_json)
    return print_json(call, drawing);
  const BlExportFormat *format = NULL;
  for (size_t i = 0; (format = drawing->format_at(i)); i++) {
    printf("%-9s %c .%-5s %s. %s", format->name, is_default(drawing, format) ? '*' : ' ', format->extension,
           bl_translate(format->label), bl_translate(format->help));
    if (!drawing->format_available(format))
      printf(_(" Install %s first."), format->program);
    putchar('\n');
  }
  printf("\n%s\n", _("* The extension alone chooses this format."));
  return true;
}

const CliCommand cli_formats = {"formats", NULL,    0, 0,  N_("List the formats that export writes"),
                                NULL,      options, 0, run};
