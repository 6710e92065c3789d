#include "widgets/bl-findings.h"

#include "widgets/bl-widgets.h"

/* A label and a text that are together longer than this each get a line. */
enum { ONE_LINE = 38 };

static GtkWidget *row_new(const char *label, const char *text) {
  bool beside = g_utf8_strlen(label, -1) + g_utf8_strlen(text, -1) <= ONE_LINE;
  GtkWidget *box =
      gtk_box_new(beside ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL, beside ? 9 : 0);
  GtkWidget *name = bl_label_new(label, "dim-label"), *value = bl_label_new(text, "numeric");
  gtk_widget_set_hexpand(name, TRUE);
  gtk_label_set_max_width_chars(GTK_LABEL(name), 20);
  gtk_label_set_max_width_chars(GTK_LABEL(value), 20);
  gtk_label_set_wrap(GTK_LABEL(value), !beside);
  gtk_box_append(GTK_BOX(box), name);
  gtk_box_append(GTK_BOX(box), value);
  return g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable", FALSE, "focusable", FALSE, NULL);
}

void bl_findings_show(GtkBox *box, const char *const *findings, bool stale) {
  GtkWidget *list = NULL;
  bl_box_clear(box);
  gtk_widget_set_visible(GTK_WIDGET(box), findings && findings[0]);
  for (; findings && findings[0]; findings += 2) {
    if (findings[1][0]) {
      gtk_list_box_append(GTK_LIST_BOX(list), row_new(findings[0], findings[1]));
      continue;
    }
    GtkWidget *heading = bl_label_new(findings[0], "heading");
    gtk_label_set_max_width_chars(GTK_LABEL(heading), 20);
    list = bl_boxed_list_new();
    gtk_widget_add_css_class(list, "findings");
    bl_widget_set_style(list, "stale", stale);
    gtk_box_append(box, heading);
    gtk_box_append(box, list);
  }
}
