#include "forms/rate-plot.h"

#include "model/settings.h"
#include "widgets/bl-widgets.h"

#include <burnline/propellant.h>
#include <glib/gi18n.h>

enum { SAMPLES = 200, HEIGHT = 150 };
static const double LOWEST = 1e5, USUAL_HIGHEST = 12e6; /* Pa */

/* Dashed where the law is stretched beyond the pressures at which it was measured. */
static void add_curve(BlPlot *plot, const BlPropellant *propellant) {
  double low = 0, high = 0, pressure[SAMPLES], measured[SAMPLES], stretched[SAMPLES];
  bl_propellant_range(propellant, &low, &high);
  double top = isfinite(high) ? MAX(MIN(1.1 * high, 3 * USUAL_HIGHEST), USUAL_HIGHEST) : USUAL_HIGHEST;
  for (int i = 0; i < SAMPLES; i++) {
    pressure[i] = LOWEST + (top - LOWEST) * pow((double)i / (SAMPLES - 1), 1.5);
    stretched[i] = bl_propellant_rate(propellant, pressure[i], NULL);
    measured[i] = pressure[i] >= low && pressure[i] <= high ? stretched[i] : NAN;
  }
  bl_plot_add_series(
      plot, &(BlSeries){NULL, pressure, stretched, .count = SAMPLES, .style = BL_SERIES_PINNED, .colour = 1});
  bl_plot_add_series(plot, &(BlSeries){_("Burn rate"), pressure, measured, .count = SAMPLES, .colour = 1});
}

BlPlot *bl_rate_plot_new(const BlPart *part) {
  BlPropellant *propellant = part ? bl_propellant_new(part, NAN, NULL) : NULL;
  if (!propellant)
    return NULL;
  BlPlot *plot = bl_plot_new(NULL);
  bl_plot_set_axis(plot, BL_AXIS_X, _("Pressure"), bl_settings_get_unit(BL_QUANTITY_PRESSURE));
  bl_plot_set_axis(plot, BL_AXIS_LEFT, _("Rate"), bl_settings_get_unit(BL_QUANTITY_BURN_RATE));
  bl_plot_include(plot, BL_AXIS_LEFT, 0, NAN);
  add_curve(plot, propellant);
  bl_propellant_free(propellant);
  return plot;
}

/* The last good curve stays. */
static void show_rate(GObject *view) {
  BlPlot *plot = bl_rate_plot_new(
      bl_document_get_part(g_object_get_data(view, "document"), g_object_get_data(view, "path")));
  if (plot)
    bl_plot_view_set_plot(BL_PLOT_VIEW(view), plot);
}

GtkWidget *bl_rate_view_new(BlDocument *document, const char *path) {
  GtkWidget *view = bl_plot_view_new();
  g_object_set_data_full(G_OBJECT(view), "document", g_object_ref(document), g_object_unref);
  g_object_set_data_full(G_OBJECT(view), "path", g_strdup(path), g_free);
  bl_widget_set_name(view, _("Burn rate against pressure"));
  bl_connect(document, "changed", show_rate, view);
  bl_connect(bl_settings(), "changed::units", show_rate, view);
  show_rate(G_OBJECT(view));
  GtkWidget *card =
      g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", view, "height-request", HEIGHT, "hscrollbar-policy",
                   GTK_POLICY_NEVER, "vscrollbar-policy", GTK_POLICY_EXTERNAL, NULL);
  gtk_widget_add_css_class(card, "card");
  return card;
}
