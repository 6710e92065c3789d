/* The control for numbers and text. It commits only what was typed, so showing a value never rounds it. */
#include "forms/field.h"

#include "model/settings.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

enum { SHOWN_DIGITS = 6 };

typedef struct {
  BlField *field;
  GtkEditable *editable;
  char *shown; /* the text that stands for the stored value */
  bool refused;
} Entry;

static Entry *entry_of(GtkWidget *control) {
  return g_object_get_data(G_OBJECT(control), "entry");
}

static void entry_free(gpointer data) {
  Entry *entry = data;
  g_free(entry->shown);
  g_free(entry);
}

static bool is_edited(const Entry *entry) {
  return !g_str_equal(gtk_editable_get_text(entry->editable), entry->shown);
}

static void restore(Entry *entry) {
  entry->refused = false;
  if (is_edited(entry)) {
    gtk_editable_set_text(entry->editable, entry->shown);
    gtk_editable_set_position(entry->editable, entry->field->param->kind == BL_PARAM_TEXT ? 0 : -1);
  }
  entry->field->report(entry->field->row, NULL);
}

static void commit(Entry *entry) {
  if (!is_edited(entry)) {
    restore(entry);
    return;
  }
  g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(entry->editable)));
  entry->refused = !bl_field_commit(entry->field, text);
  if (!entry->refused)
    restore(entry);
}

static void flush(GtkWidget *control) {
  if (!entry_of(control)->refused)
    commit(entry_of(control));
}

/* By one for a count, and otherwise by one in the second significant digit as shown. */
static void step(Entry *entry, int direction) {
  const BlParam *param = entry->field->param;
  const BlUnit *unit = bl_settings_get_unit(param->quantity);
  const char *text = gtk_editable_get_text(entry->editable);
  double si = 0;
  if (!bl_value_parse(text[0] ? text : gtk_entry_get_placeholder_text(GTK_ENTRY(entry->editable)),
                      param->quantity, unit, &si, NULL, NULL))
    return;
  double shown = bl_unit_from_si(unit, si);
  double size = param->kind == BL_PARAM_INTEGER || shown == 0
                    ? 1
                    : pow(10, floor(log10(fabs(shown) * (1 + direction * 1e-9))) - 1);
  gtk_editable_set_text(entry->editable,
                        bl_value_rounded(bl_unit_to_si(unit, shown + direction * size), unit, 12).text);
  commit(entry);
}

static gboolean on_key(Entry *entry, guint key, guint code G_GNUC_UNUSED, GdkModifierType modifiers) {
  bool steps = entry->field->param->kind != BL_PARAM_TEXT && !(modifiers & (GDK_ALT_MASK | GDK_CONTROL_MASK));
  if (key == GDK_KEY_Escape && is_edited(entry))
    restore(entry);
  else if (steps && (key == GDK_KEY_Up || key == GDK_KEY_Down))
    step(entry, key == GDK_KEY_Up ? 1 : -1);
  else
    return FALSE;
  return TRUE;
}

/* The focus also leaves a field that is being taken away, whose path may by then name another part. */
static void on_leave(Entry *entry) {
  if (gtk_widget_get_mapped(GTK_WIDGET(entry->editable)))
    commit(entry);
}

static void add_controllers(Entry *entry) {
  GtkEventController *focus = gtk_event_controller_focus_new(), *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_leave), entry);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), entry);
  gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
  gtk_widget_add_controller(GTK_WIDGET(entry->editable), focus);
  gtk_widget_add_controller(GTK_WIDGET(entry->editable), keys);
}

static GtkWidget *create(BlField *field) {
  bool number = field->param->kind != BL_PARAM_TEXT;
  GtkWidget *control =
      g_object_new(GTK_TYPE_ENTRY, "width-chars", 13, "max-width-chars", number ? 13 : 24, "xalign",
                   number ? 1.0F : 0.0F, "enable-undo", FALSE, "activates-default", TRUE, NULL);
  Entry *entry = g_new(Entry, 1);
  *entry = (Entry){field, GTK_EDITABLE(control), g_strdup("")};
  g_object_set_data_full(G_OBJECT(control), "entry", entry, entry_free);
  g_signal_connect_swapped(control, "activate", G_CALLBACK(commit), entry);
  add_controllers(entry);
  return control;
}

static char *value_text(const BlParam *param, double si) {
  return g_strdup(bl_value_rounded(si, bl_settings_get_unit(param->quantity), SHOWN_DIGITS).text);
}

/* What holds while the field is empty. */
static char *placeholder(const BlParam *param) {
  if (param->kind == BL_PARAM_TEXT || param->flags & BL_PARAM_REQUIRED)
    return g_strdup("");
  return isnan(param->fallback) ? g_strdup("—") : value_text(param, param->fallback);
}

static void show(GtkWidget *control, const BlField *field, const BlPart *part) {
  Entry *entry = entry_of(control);
  const BlParam *param = field->param;
  g_autofree char *hint = placeholder(param);
  g_autofree char *text = !bl_part_has(part, param->name) ? g_strdup("")
                          : param->kind == BL_PARAM_TEXT
                              ? g_strdup(bl_part_text(part, param->name))
                              : value_text(param, bl_part_number(part, param->name));
  gtk_entry_set_placeholder_text(GTK_ENTRY(control), hint);
  if (g_str_equal(text, entry->shown))
    return;
  g_free(entry->shown);
  entry->shown = g_steal_pointer(&text);
  restore(entry);
}

const BlControl bl_entry_control = {create, show, flush};
