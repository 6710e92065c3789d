#include "pages/bl-port-page.h"

#include "model/settings.h"
#include "pages/plot-saving.h"
#include "widgets/bl-output-chooser.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

/* In the order of the template's list. */
typedef enum { MODE_MOMENT, MODE_MAP, MODE_GRAINS } Mode;

struct _BlPortPage {
  GtkBox parent_instance;
  BlWorkspace *workspace;
  BlOutputChooser *profiles;
  BlStretch stretch; /* that the timeline is zoomed to; empty if it is not */
  GtkBox *tools;
  GtkDropDown *mode, *mapped;
  GtkWidget *save;
  BlPlotView *plot;
};

G_DEFINE_FINAL_TYPE(BlPortPage, bl_port_page, GTK_TYPE_BOX)

static Mode mode_of(BlPortPage *self) {
  return gtk_drop_down_get_selected(self->mode);
}

static double time_of(BlPortPage *self) {
  return bl_timeline_get_time(bl_workspace_get_timeline(self->workspace));
}

static BlPlot *plot_new(BlPortPage *self, const BlResults *results) {
  BlUnitSet units = bl_settings_get_units();
  const BlStretch *stretch = self->stretch.to > 0 ? &self->stretch : NULL;
  if (mode_of(self) == MODE_GRAINS)
    return bl_chart_grains(results, &units);
  if (mode_of(self) == MODE_MAP)
    return bl_chart_profile_map(results, gtk_drop_down_get_selected(self->mapped), stretch, &units);
  BlProfile profiles[BL_PROFILE_COUNT];
  size_t count = bl_output_chooser_get_profiles(self->profiles, profiles);
  return bl_chart_profiles(results, profiles, count, time_of(self), stretch, &units);
}

static void show_plot(BlPortPage *self) {
  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  const BlResults *results = bl_simulation_get_results(bl_workspace_get_simulation(self->workspace));
  bl_plot_view_set_plot(self->plot, results ? plot_new(self, results) : NULL);
  bl_plot_view_set_cursor(self->plot, mode_of(self) == MODE_MOMENT ? NAN : time_of(self));
  bl_widget_set_visible(self->profiles, mode_of(self) == MODE_MOMENT);
  bl_widget_set_visible(self->mapped, mode_of(self) == MODE_MAP);
  gtk_widget_set_sensitive(self->save, results != NULL);
}

static void start_afresh(BlPortPage *self) {
  bool zoomed = mode_of(self) == MODE_GRAINS && self->stretch.to > 0;
  bl_plot_view_set_zoom(self->plot, zoomed ? self->stretch.from : NAN, zoomed ? self->stretch.to : NAN);
  show_plot(self);
}

static void on_timeline_changed(BlPortPage *self, BlTimeline *timeline) {
  BlStretch stretch = {0};
  if (!bl_timeline_get_range(timeline, &stretch.from, &stretch.to))
    stretch = (BlStretch){0};
  if (stretch.from == self->stretch.from && stretch.to == self->stretch.to)
    return;
  self->stretch = stretch;
  if (mode_of(self) == MODE_MOMENT)
    show_plot(self);
  else
    start_afresh(self);
}

static void on_moved(BlPortPage *self) {
  if (mode_of(self) != MODE_MOMENT)
    bl_plot_view_set_cursor(self->plot, time_of(self));
  else
    show_plot(self);
}

static void bl_port_page_finalize(GObject *object) {
  g_clear_object(&BL_PORT_PAGE(object)->workspace);
  G_OBJECT_CLASS(bl_port_page_parent_class)->finalize(object);
}

static void bl_port_page_class_init(BlPortPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = bl_port_page_finalize;
  g_type_ensure(BL_TYPE_PLOT_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/burnline/Burnline/pages/bl-port-page.ui");
  gtk_widget_class_bind_template_child(widget_class, BlPortPage, tools);
  gtk_widget_class_bind_template_child(widget_class, BlPortPage, mode);
  gtk_widget_class_bind_template_child(widget_class, BlPortPage, mapped);
  gtk_widget_class_bind_template_child(widget_class, BlPortPage, save);
  gtk_widget_class_bind_template_child(widget_class, BlPortPage, plot);
}

static void bl_port_page_init(BlPortPage *self) {
  static const BlProfile usual[] = {BL_PROFILE_PRESSURE,  BL_PROFILE_MACH,         BL_PROFILE_MASS_FLUX,
                                    BL_PROFILE_BASE_RATE, BL_PROFILE_EROSIVE_RATE, BL_PROFILE_PORT_AREA,
                                    BL_PROFILE_WEB};
  gtk_widget_init_template(GTK_WIDGET(self));
  g_autoptr(GtkStringList) labels = bl_profile_labels_new();
  gtk_drop_down_set_model(self->mapped, G_LIST_MODEL(labels));
  self->profiles = BL_OUTPUT_CHOOSER(bl_output_chooser_new_profiles(usual, G_N_ELEMENTS(usual)));
  gtk_box_insert_child_after(self->tools, GTK_WIDGET(self->profiles), GTK_WIDGET(self->mode));
  bl_widget_set_name(self->plot, _("Plot along the port"));
}

GtkWidget *bl_port_page_new(BlWorkspace *workspace) {
  BlPortPage *self = g_object_new(BL_TYPE_PORT_PAGE, NULL);
  BlTimeline *timeline = bl_workspace_get_timeline(workspace);
  self->workspace = g_object_ref(workspace);
  bl_offer_plot_saving(self->save, self->plot, workspace);
  g_signal_connect_after(self, "map", G_CALLBACK(show_plot), NULL);
  bl_connect(self->mode, "notify::selected", start_afresh, self);
  bl_connect(self->mapped, "notify::selected", show_plot, self);
  bl_connect(self->profiles, "changed", show_plot, self);
  bl_connect(self->plot, "scrubbed", bl_timeline_set_time, timeline);
  bl_connect(timeline, "changed", on_timeline_changed, self);
  bl_connect(timeline, "moved", on_moved, self);
  bl_connect(bl_workspace_get_document(workspace), "replaced", start_afresh, self);
  bl_connect(bl_workspace_get_simulation(workspace), "results", show_plot, self);
  bl_connect(bl_settings(), "changed::units", show_plot, self);
  return GTK_WIDGET(self);
}
