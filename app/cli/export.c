#include "drawing.h"
#include "motor-options.h"
#include "output-options.h"

static char *format_name, *time_text, *web_text, *size_text, *duration_text, *view_name, *cut_name,
    *colour_name;
static int cells, frame_rate;
static gboolean dark;

static const GOptionEntry options[] = {
    {"format", 'f', 0, G_OPTION_ARG_FILENAME, &format_name, N_("One that “burnline-cli formats” lists"),
     N_("NAME")},
    {"time", 't', 0, G_OPTION_ARG_FILENAME, &time_text, N_("The moment to show, as in 1.5s"), N_("TIME")},
    {"web", 0, 0, G_OPTION_ARG_FILENAME, &web_text, N_("Or the depth burnt, as in 5mm"), N_("LENGTH")},
    {"cells", 0, 0, G_OPTION_ARG_INT, &cells, N_("Across the motor in STL and VTK: 16 to 256, usually 96"),
     "N"},
    {"size", 0, 0, G_OPTION_ARG_FILENAME, &size_text, N_("Of a picture in pixels, usually 1280x720"), "WxH"},
    {"duration", 0, 0, G_OPTION_ARG_FILENAME, &duration_text, N_("Of an animation, usually 5s"), N_("TIME")},
    {"fps", 0, 0, G_OPTION_ARG_INT, &frame_rate, N_("Frames a second, usually 20"), "N"},
    {"view", 0, 0, G_OPTION_ARG_FILENAME, &view_name, N_("oblique, side, head or aft"), N_("VIEW")},
    {"cut", 0, 0, G_OPTION_ARG_FILENAME, &cut_name, N_("half, quarter, across or none"), N_("CUT")},
    {"colour", 0, 0, G_OPTION_ARG_FILENAME, &colour_name,
     N_("Colour the surface by a profile, as in pressure"), N_("NAME")},
    {"dark", 0, 0, G_OPTION_ARG_NONE, &dark, N_("Draw the 3D view on a dark ground")},
    {NULL},
};

static const BlExportFormat *find_format(CliCall *call, const CliDrawing *drawing) {
  const char *path = call->operands[1];
  const BlExportFormat *format =
      format_name ? drawing->format_named(format_name) : drawing->format_for_path(path);
  if (!format)
    cli_misuse(call, _("“%s” names no format; “burnline-cli formats” lists them for --format"),
               format_name ? format_name : path);
  return format;
}

/* An option that the format would ignore is more likely a slip than meant. */
static bool check_relevance(CliCall *call, const BlExportFormat *format) {
  const struct {
    bool given;
    unsigned heed;
    const char *names;
  } groups[] = {
      {time_text || web_text, BL_HEEDS_MOMENT, "--time, --web"},
      {cells != 0, BL_HEEDS_CELLS, "--cells"},
      {size_text != NULL, BL_HEEDS_SIZE, "--size"},
      {duration_text || frame_rate, BL_HEEDS_ANIMATION, "--duration, --fps"},
      {view_name || cut_name || colour_name || dark, BL_HEEDS_LOOK, "--view, --cut, --colour, --dark"}};
  for (size_t i = 0; i < G_N_ELEMENTS(groups); i++)
    if (groups[i].given && !(format->heeds & groups[i].heed))
      return cli_misuse(call, _("the format “%s” has no use for %s"), format->name, groups[i].names);
  return !(time_text && web_text) || cli_misuse(call, _("give either --time or --web, not both"));
}

static bool read_size(CliCall *call, BlExport *what) {
  if (!size_text)
    return true;
  g_auto(GStrv) sides = g_strsplit(size_text, "x", -1);
  guint64 width = 0, height = 0;
  if (g_strv_length(sides) != 2 || !g_ascii_string_to_unsigned(sides[0], 10, 0, G_MAXINT, &width, NULL) ||
      !g_ascii_string_to_unsigned(sides[1], 10, 0, G_MAXINT, &height, NULL))
    return cli_misuse(call, _("--size takes pixels as in 1280x720, but has “%s”"), size_text);
  what->width = (int)width;
  what->height = (int)height;
  return true;
}

/* Leaves `index` alone if `word` is NULL. */
static bool read_choice(CliCall *call, const char *option, const char *word, const char *list, int *index) {
  g_auto(GStrv) names = g_strsplit(list, ", ", -1);
  for (int i = 0; word && names[i]; i++)
    if (g_ascii_strcasecmp(names[i], word) == 0) {
      *index = i;
      return true;
    }
  return !word || cli_misuse(call, _("%s takes one of: %s"), option, list);
}

static bool read_look(CliCall *call, const CliDrawing *drawing, BlSceneLook *look) {
  int view = -1, cut = (int)look->cut;
  if (!read_choice(call, "--view", view_name, "oblique, side, head, aft", &view) ||
      !read_choice(call, "--cut", cut_name, "half, quarter, across, none", &cut))
    return false;
  look->camera = view < 0 ? look->camera : drawing->camera(view);
  look->cut = cut;
  look->dark = dark;
  BlExport colouring = {.columns = (const char *[]){colour_name, NULL}};
  BlError cause;
  return !colour_name || bl_export_profiles(&colouring, &look->colouring, &cause) > 0 ||
         cli_misuse(call, "--colour: %s", cause.message);
}

static bool read_options(CliCall *call, BlExport *what) {
  what->cells = cells ? cells : what->cells;
  what->frame_rate = frame_rate ? frame_rate : what->frame_rate;
  return cli_option_value(call, "--time", time_text, BL_QUANTITY_TIME, &what->time) &&
         cli_option_value(call, "--web", web_text, BL_QUANTITY_LENGTH, &what->web) &&
         cli_option_value(call, "--duration", duration_text, BL_QUANTITY_TIME, &what->duration) &&
         read_size(call, what);
}

static bool run(CliCall *call) {
  const CliDrawing *drawing = cli_drawing(call);
  if (!drawing)
    return false;
  const BlExportFormat *format = find_format(call, drawing);
  BlSceneLook look = drawing->scene_look();
  BlExport what = bl_export_defaults(NULL, NULL, NULL);
  what.look = &look;
  if (!format || !check_relevance(call, format) || !read_options(call, &what) ||
      !read_look(call, drawing, &look))
    return false;
  BlExportNeed needs = time_text || colour_name ? BL_NEEDS_RESULTS : format->needs;
  bool done = cli_compute(call, needs, &what) && cli_write(call, &what, format->name, call->operands[1]);
  cli_release(&what);
  return done;
}

const CliCommand cli_export = {"export",
                               N_("MOTOR OUT"),
                               2,
                               2,
                               N_("Write a motor or its results for a review or for another program"),
                               N_("The format follows OUT's extension, unless --format names one.\n\n"
                                  "Examples:\n"
                                  "  burnline-cli export motor.burn motor.eng --set hardware.mass=1.2kg\n"
                                  "  burnline-cli export motor.ric report.pdf --units imperial\n"
                                  "  burnline-cli export motor.burn grain.stl --time 1.5s"),
                               options,
                               CLI_MOTOR_OPTIONS | CLI_UNIT_OPTIONS | CLI_TABLE_OPTIONS | CLI_CHANNEL_OPTIONS,
                               run};
