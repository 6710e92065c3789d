#include "forms/rate-plot.h"

#include "model/settings.h"
#include "plot/charts.h"
#include "widgets/bl-plot-view.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

enum { HEIGHT = 150 };

/* The last good curve stays. */
static void show_rate(GObject *view) {
  const BlPart *propellant =
      bl_document_get_part(g_object_get_data(view, "document"), g_object_get_data(view, "path"));
  BlUnitSet units = bl_settings_get_units();
  BlPlot *plot = propellant ? bl_chart_burn_rate(propellant, &units) : NULL;
  if (plot)
    bl_plot_view_set_plot(BL_PLOT_VIEW(view), plot);
}

GtkWidget *bl_rate_view_new(BlDocument *document, const char *path) {
  GtkWidget *view = bl_plot_view_new();
  g_object_set_data_full(G_OBJECT(view), "document", g_object_ref(document), g_object_unref);
  g_object_set_data_full(G_OBJECT(view), "path", g_strdup(path), g_free);
  gtk_widget_set_focusable(view, FALSE);
  bl_widget_set_name(view, _("Burn rate against pressure"));
  bl_connect(document, "changed", show_rate, view);
  bl_connect(bl_settings(), "changed::units", show_rate, view);
  show_rate(G_OBJECT(view));
  GtkWidget *card =
      g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", view, "height-request", HEIGHT, "hscrollbar-policy",
                   GTK_POLICY_NEVER, "vscrollbar-policy", GTK_POLICY_EXTERNAL, NULL);
  gtk_widget_add_css_class(card, "card");
  /* The wheel scrolls the form, instead of zooming the plot that passes under it. */
  gtk_widget_set_can_target(card, FALSE);
  return card;
}
