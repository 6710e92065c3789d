#include "forms/bl-varied-list.h"

#include "model/settings.h"
#include "widgets/bl-widgets.h"

#include <burnline/fit.h>
#include <glib/gi18n.h>

static const double USUAL_REACH = 0.2; /* of a range, either way */

typedef struct {
  BlVariedList *owner;
  BlInput input;
  GtkDropDown *chooser, *spread;
  GtkEditable *from, *to, *steps, *size;
} Row;

struct _BlVariedList {
  GtkBox parent_instance;
  BlDocument *document;
  BlVariation variation;
  BlInput *inputs;
  size_t count;
  GtkStringList *labels;
  bool chosen; /* by the user */
  bool updating;
  GtkListBox *list;
  GtkWidget *add;
};

G_DEFINE_FINAL_TYPE(BlVariedList, bl_varied_list, GTK_TYPE_BOX)

static Row *row_at(BlVariedList *self, int index) {
  GtkListBoxRow *widget = gtk_list_box_get_row_at_index(self->list, index);
  return widget ? g_object_get_data(G_OBJECT(widget), "row") : NULL;
}

static size_t place_of(BlVariedList *self, const char *path) {
  size_t place = 0;
  while (place < self->count && !bl_path_equal(self->inputs[place].path.text, path))
    place++;
  return place;
}

static void show_room(BlVariedList *self) {
  int most = self->variation == BL_VARY_STEPS    ? 2
             : self->variation == BL_VARY_FREELY ? BL_FIT_MAX_INPUTS
                                                 : BL_STUDY_MAX_INPUTS;
  gtk_widget_set_visible(self->add, self->count > 0 && !row_at(self, most - 1));
  gtk_widget_set_visible(GTK_WIDGET(self->list), row_at(self, 0) != NULL);
}

/* ---- Rows ---- */

static void suggest_values(Row *row) {
  const BlParam *param = row->input.param;
  const BlUnit *unit = bl_settings_get_unit(param->quantity);
  bool warmth = param->quantity == BL_QUANTITY_TEMPERATURE, whole = param->kind == BL_PARAM_INTEGER;
  double value = row->input.value, reach = warmth ? 30 : whole ? 2 : USUAL_REACH * fabs(value);
  if (row->from) {
    gtk_editable_set_text(row->from, bl_value_rounded(fmax(value - reach, param->min), unit, 3).text);
    gtk_editable_set_text(row->to, bl_value_rounded(fmin(value + reach, param->max), unit, 3).text);
  }
  if (row->size)
    gtk_editable_set_text(row->size, warmth ? "5 K" : "1%");
}

static void on_input_chosen(Row *row) {
  BlVariedList *self = row->owner;
  guint place = gtk_drop_down_get_selected(row->chooser);
  if (self->updating || place >= self->count)
    return;
  self->chosen = true;
  row->input = self->inputs[place];
  suggest_values(row);
}

static void on_typed(BlVariedList *self) {
  self->chosen |= !self->updating;
}

static void on_remove(BlVariedList *self, GtkWidget *button) {
  self->chosen = true;
  bl_widget_drop_focus(self);
  gtk_list_box_remove(self->list, gtk_widget_get_ancestor(button, GTK_TYPE_LIST_BOX_ROW));
  show_room(self);
  gtk_widget_grab_focus(self->add);
}

static GtkEditable *add_entry(Row *row, GtkWidget *line, const char *before, const char *name,
                              const char *help, int width) {
  GtkWidget *entry =
      g_object_new(GTK_TYPE_ENTRY, "width-chars", width, "max-width-chars", width, "hexpand", width > 3,
                   "xalign", 1.0F, "tooltip-text", help, "enable-undo", FALSE, NULL);
  bl_widget_set_name(entry, name);
  gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, help, -1);
  bl_connect(entry, "changed", on_typed, row->owner);
  if (before)
    gtk_box_append(GTK_BOX(line), gtk_label_new(before));
  gtk_box_append(GTK_BOX(line), entry);
  return GTK_EDITABLE(entry);
}

static GtkWidget *values_line_new(Row *row) {
  GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4);
  if (row->owner->variation == BL_VARY_SPREAD) {
    row->size =
        add_entry(row, line, "±", _("Tolerance"), _("A size, or a percentage of the motor’s value."), 5);
    const char *const kinds[] = {_("Standard deviation"), _("At most, evenly"), NULL};
    row->spread = GTK_DROP_DOWN(bl_drop_down_new(gtk_string_list_new(kinds), _("Kind of tolerance")));
    gtk_box_append(GTK_BOX(line), GTK_WIDGET(row->spread));
    return line;
  }
  /* xgettext: no-c-format */
  const char *help = _("A value, or a change such as -10% or +10%.");
  row->from = add_entry(row, line, NULL, _("From"), help, 5);
  row->to = add_entry(row, line, "–", _("To"), help, 5);
  if (row->owner->variation == BL_VARY_STEPS) {
    row->steps = add_entry(row, line, "×", _("Steps"), _("How many values to run. Usually 3 to 20."), 3);
    gtk_editable_set_text(row->steps, "5");
  }
  return line;
}

static void add_row(BlVariedList *self, size_t place) {
  Row *row = g_new0(Row, 1);
  *row = (Row){self, self->inputs[place],
               GTK_DROP_DOWN(bl_drop_down_new(g_object_ref(self->labels), _("Input")))};
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4),
            *top = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 3);
  GtkWidget *remove = bl_icon_button_new("list-remove-symbolic", _("Hold This Input Fixed"));
  gtk_widget_set_hexpand(GTK_WIDGET(row->chooser), TRUE);
  gtk_drop_down_set_selected(row->chooser, (guint)place);
  gtk_box_append(GTK_BOX(top), GTK_WIDGET(row->chooser));
  gtk_box_append(GTK_BOX(top), remove);
  gtk_box_append(GTK_BOX(box), top);
  if (self->variation != BL_VARY_FREELY)
    gtk_box_append(GTK_BOX(box), values_line_new(row));
  suggest_values(row);
  GtkWidget *widget =
      g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable", FALSE, "focusable", FALSE, NULL);
  gtk_widget_add_css_class(widget, "field");
  gtk_widget_add_css_class(widget, "varied");
  g_object_set_data(G_OBJECT(widget), "row", row);
  g_object_set_data_full(G_OBJECT(row->chooser), "row", row, g_free);
  g_signal_connect_swapped(row->chooser, "notify::selected", G_CALLBACK(on_input_chosen), row);
  bl_connect(remove, "clicked", on_remove, self);
  gtk_list_box_append(self->list, widget);
}

/* The input after the last row's, which is likely to be of the same part. */
static void on_add(BlVariedList *self) {
  size_t place = 0;
  for (int i = 0; row_at(self, i); i++)
    place = MAX(place, place_of(self, row_at(self, i)->input.path.text) + 1);
  self->chosen = true;
  add_row(self, place % self->count);
  show_room(self);
}

/* ---- Following the motor ---- */

static char **usual_names(BlVariedList *self, const BlMotor *motor) {
  if (self->variation == BL_VARY_FREELY)
    return bl_fit_usual_inputs(motor);
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  g_strv_builder_add(names, "throat");
  if (self->variation == BL_VARY_SPREAD)
    g_strv_builder_add_many(names, "rate", "density", NULL);
  const BlPart *shape = bl_part_alternative(bl_part_child(motor, "grain", 0), "shape");
  const BlParam *param = shape && self->variation == BL_VARY_RANGE ? bl_part_spec(shape)->params : NULL;
  for (int added = 0; param && param->name && added < 2; param++) {
    g_autofree char *path = g_strdup_printf("grain%s.%s.%s", bl_part_count(motor, "grain") > 1 ? "[*]" : "",
                                            bl_part_spec(shape)->name, param->name);
    if (param->kind == BL_PARAM_NUMBER && bl_part_has(shape, param->name) && ++added)
      g_strv_builder_add(names, path);
  }
  return g_strv_builder_end(names);
}

static void add_usual_rows(BlVariedList *self, const BlMotor *motor) {
  g_auto(GStrv) names = usual_names(self, motor);
  BlInput input;
  bl_list_box_clear(self->list);
  for (GStrv name = names; *name; name++)
    if (bl_input_find(motor, *name, &input, NULL) && place_of(self, input.path.text) < self->count)
      add_row(self, place_of(self, input.path.text));
}

/* A row whose input the motor no longer has goes. */
static void match_rows(BlVariedList *self) {
  for (int i = 0; row_at(self, i);) {
    Row *row = row_at(self, i);
    size_t place = place_of(self, row->input.path.text);
    if (place == self->count) {
      gtk_list_box_remove(self->list, GTK_WIDGET(gtk_list_box_get_row_at_index(self->list, i)));
      continue;
    }
    row->input = self->inputs[place];
    gtk_drop_down_set_selected(row->chooser, (guint)place);
    i++;
  }
}

static void follow_motor(BlVariedList *self) {
  const BlMotor *motor = bl_document_get_motor(self->document);
  if (!motor || !gtk_widget_get_mapped(GTK_WIDGET(self)) || !bl_motor_check(motor, NULL))
    return;
  g_free(self->inputs);
  self->inputs = bl_inputs_list(motor, &self->count);
  g_autofree const char **labels = g_new0(const char *, self->count + 1);
  for (size_t i = 0; i < self->count; i++)
    labels[i] = self->inputs[i].label;
  self->updating = true;
  gtk_string_list_splice(self->labels, 0, g_list_model_get_n_items(G_LIST_MODEL(self->labels)), labels);
  if (self->chosen)
    match_rows(self);
  else
    add_usual_rows(self, motor);
  self->updating = false;
  show_room(self);
}

static void on_replaced(BlVariedList *self) {
  self->chosen = false;
}

/* ---- Reading ---- */

char **bl_varied_list_dup_names(BlVariedList *self) {
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  self->chosen = true;
  for (int i = 0; row_at(self, i); i++)
    g_strv_builder_add(names, row_at(self, i)->input.path.text);
  return g_strv_builder_end(names);
}

static bool plan_row(const Row *row, BlStudy *study, BlError *error) {
  const BlInput *input = &row->input;
  const BlUnit *unit = bl_settings_get_unit(input->param->quantity);
  double from = 0, to = 0;
  if (row->size)
    return bl_input_parse_size(input, gtk_editable_get_text(row->size), unit, &to, error) &&
           bl_study_scatter(study, input->path.text, gtk_drop_down_get_selected(row->spread), to, error);
  if (!bl_input_parse(input, gtk_editable_get_text(row->from), unit, &from, error) ||
      !bl_input_parse(input, gtk_editable_get_text(row->to), unit, &to, error))
    return false;
  guint64 steps = 0;
  if (!row->steps)
    return bl_study_search(study, input->path.text, from, to, error);
  g_ascii_string_to_unsigned(gtk_editable_get_text(row->steps), 10, 0, G_MAXUINT, &steps, NULL);
  return bl_study_sweep_between(study, input->path.text, from, to, steps, error);
}

bool bl_varied_list_plan(BlVariedList *self, BlStudy *study, BlError *error) {
  self->chosen = true;
  const Row *row = NULL;
  for (int i = 0; (row = row_at(self, i)); i++)
    if (!plan_row(row, study, error))
      return !strstr(error->message, row->input.label) && bl_error_prefix(error, "%s", row->input.label);
  return true;
}

static void bl_varied_list_finalize(GObject *object) {
  BlVariedList *self = BL_VARIED_LIST(object);
  g_clear_object(&self->document);
  g_object_unref(self->labels);
  g_free(self->inputs);
  G_OBJECT_CLASS(bl_varied_list_parent_class)->finalize(object);
}

static void bl_varied_list_class_init(BlVariedListClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = bl_varied_list_finalize;
}

static void bl_varied_list_init(BlVariedList *self) {
  self->labels = gtk_string_list_new(NULL);
  self->list = GTK_LIST_BOX(bl_boxed_list_new());
  self->add = g_object_new(GTK_TYPE_BUTTON, "label", _("Vary Another Input"), "has-frame", FALSE, "halign",
                           GTK_ALIGN_START, NULL);
  gtk_widget_add_css_class(self->add, "value");
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->list));
  gtk_box_append(GTK_BOX(self), self->add);
  bl_connect(self->add, "clicked", on_add, self);
  g_signal_connect_after(self, "map", G_CALLBACK(follow_motor), NULL);
}

GtkWidget *bl_varied_list_new(BlDocument *document, BlVariation variation) {
  BlVariedList *self =
      g_object_new(BL_TYPE_VARIED_LIST, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 3, NULL);
  self->document = g_object_ref(document);
  self->variation = variation;
  bl_connect(document, "replaced", on_replaced, self);
  bl_connect(document, "changed", follow_motor, self);
  return GTK_WIDGET(self);
}
