#include "bl-application.h"

#include "bl-window.h"
#include "commands/commands.h"
#include "commands/opening.h"
#include "model/settings.h"
#include "pages/pages.h"
#include "widgets/bl-accessibility.h"
#include "widgets/bl-file-dialogs.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

struct _BlApplication {
  AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE(BlApplication, bl_application, ADW_TYPE_APPLICATION)

static void on_quit(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED, gpointer self) {
  g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(self));
  for (GList *link = windows; link; link = link->next)
    gtk_window_close(link->data);
}

static void on_about(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED, gpointer self) {
  adw_show_about_window(
      gtk_application_get_active_window(self), "application-name", "Burnline", "application-icon",
      BURNLINE_APP_ID, "version", BURNLINE_VERSION, "developer-name", _("The Burnline contributors"),
      "license-type", GTK_LICENSE_GPL_3_0, "comments",
      _("Grain burnback and internal ballistics of solid rocket motors.\n\nA simulation is no "
        "substitute for a static firing at a safe distance."),
      NULL);
}

static void apply_colour_scheme(BlApplication *self) {
  static const AdwColorScheme schemes[] = {ADW_COLOR_SCHEME_DEFAULT, ADW_COLOR_SCHEME_FORCE_LIGHT,
                                           ADW_COLOR_SCHEME_FORCE_DARK};
  adw_style_manager_set_color_scheme(adw_application_get_style_manager(ADW_APPLICATION(self)),
                                     schemes[g_settings_get_enum(bl_settings(), "colour-scheme")]);
}

/* The arrow of a popover needs a compositor too. */
static gboolean on_realize(GSignalInvocationHint *hint G_GNUC_UNUSED, guint count G_GNUC_UNUSED,
                           const GValue *arguments, gpointer data G_GNUC_UNUSED) {
  GtkWidget *widget = g_value_get_object(&arguments[0]);
  if (GTK_IS_POPOVER(widget) && !gdk_display_is_composited(gtk_widget_get_display(widget))) {
    gtk_popover_set_has_arrow(GTK_POPOVER(widget), FALSE);
    gtk_widget_add_css_class(widget, "bare");
  }
  return TRUE;
}

static void set_keys(GtkApplication *self) {
  bl_set_command_keys(self);
  gtk_application_set_accels_for_action(self, "app.quit", (const char *[]){"<Control>q", NULL});
  gtk_application_set_accels_for_action(self, "window.close", (const char *[]){"<Control>w", NULL});
  for (size_t i = 0; bl_page_at(i) && i < 9; i++) {
    g_autofree char *action = g_strconcat("win.page::", bl_page_at(i)->name, NULL);
    g_autofree char *key = g_strdup_printf("<Alt>%zu", i + 1);
    gtk_application_set_accels_for_action(self, action, (const char *[]){key, NULL});
  }
}

static void bl_application_startup(GApplication *self) {
  static const GActionEntry actions[] = {{"quit", on_quit}, {"about", on_about}};
  G_APPLICATION_CLASS(bl_application_parent_class)->startup(self);
  bl_mend_accessible_names();
  g_signal_add_emission_hook(g_signal_lookup("realize", GTK_TYPE_WIDGET), 0, on_realize, NULL, NULL);
  gtk_window_set_default_icon_name(BURNLINE_APP_ID);
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
  set_keys(GTK_APPLICATION(self));
  apply_colour_scheme(BL_APPLICATION(self));
  bl_connect(bl_settings(), "changed::colour-scheme", apply_colour_scheme, self);
}

/* `paths` ends with NULL, and may be empty. */
static void open_window(GApplication *self, const char *const *paths) {
  BlWindow *window = bl_window_new(GTK_APPLICATION(self));
  gtk_window_present(GTK_WINDOW(window));
  bl_open_paths(bl_window_get_workspace(window), paths);
  if (!gtk_application_get_windows(GTK_APPLICATION(self))->next)
    bl_window_offer_recovery(window);
}

static void bl_application_activate(GApplication *self) {
  open_window(self, (const char *[]){NULL});
}

/* Each motor gets a window; meshes are a grain and its case, and share one. */
static void bl_application_open(GApplication *self, GFile **files, int count,
                                const char *hint G_GNUC_UNUSED) {
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  for (int i = 0; i < count; i++) {
    g_autofree char *path = g_file_is_native(files[i]) ? g_file_get_path(files[i]) : g_file_get_uri(files[i]);
    if (bl_has_extension(path, "stl"))
      g_strv_builder_add(builder, path);
    else
      open_window(self, (const char *[]){path, NULL});
  }
  g_auto(GStrv) meshes = g_strv_builder_end(builder);
  if (meshes[0])
    open_window(self, (const char *const *)meshes);
}

static int bl_application_handle_local_options(GApplication *self G_GNUC_UNUSED, GVariantDict *options) {
  if (!g_variant_dict_contains(options, "version"))
    return -1;
  g_print("burnline %s\n", BURNLINE_VERSION);
  return EXIT_SUCCESS;
}

static void bl_application_class_init(BlApplicationClass *klass) {
  GApplicationClass *application_class = G_APPLICATION_CLASS(klass);
  application_class->startup = bl_application_startup;
  application_class->activate = bl_application_activate;
  application_class->open = bl_application_open;
  application_class->handle_local_options = bl_application_handle_local_options;
}

static void bl_application_init(BlApplication *self) {
  GApplication *application = G_APPLICATION(self);
  g_application_add_main_option(application, "version", 0, 0, G_OPTION_ARG_NONE, _("Show the version"), NULL);
  g_application_set_option_context_parameter_string(application, _("[MOTOR… | GRAIN.stl [CASE.stl]]"));
  g_application_set_option_context_summary(application, _("Design a solid rocket motor, and watch it burn."));
}

BlApplication *bl_application_new(void) {
  return g_object_new(BL_TYPE_APPLICATION, "application-id", BURNLINE_APP_ID, "flags",
                      G_APPLICATION_HANDLES_OPEN, NULL);
}
