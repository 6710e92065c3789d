#include "forms/sections.h"

#include "commands/meshes.h"
#include "forms/bl-field-row.h"
#include "forms/extras.h"
#include "forms/parts.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

enum { MOST_UNFOLDED = 2 }; /* parts of one kind */

static void attach_path(gpointer widget, const char *path) {
  g_object_set_data_full(widget, "path", g_strdup(path), g_free);
}

static const char *path_of(gpointer widget) {
  return g_object_get_data(widget, "path");
}

static void on_remove(BlDocument *document, GtkWidget *button) {
  bl_remove_part(document, path_of(button));
}

static void on_add(BlDocument *document, GtkWidget *button) {
  if (bl_spec_at(path_of(button))->holds_mesh)
    bl_choose_mesh(button, document, path_of(button));
  else
    bl_add_part(document, path_of(button));
}

static void on_alternative(BlDocument *document, GParamSpec *property G_GNUC_UNUSED, GtkDropDown *chooser) {
  bl_add_part(document, path_of(gtk_drop_down_get_selected_item(chooser)));
}

static GtkWidget *remove_button_new(BlDocument *document, const char *path, const char *title) {
  g_autofree char *name = g_strdup_printf(_("Remove %s"), title);
  GtkWidget *button = bl_icon_button_new("user-trash-symbolic", name);
  attach_path(button, path);
  bl_connect(button, "clicked", on_remove, document);
  return button;
}

GtkWidget *bl_heading_new(BlDocument *document, const char *path, const char *title) {
  const BlPart *part = bl_document_get_part(document, path);
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6), *label = bl_label_new(title, "heading");
  gtk_widget_add_css_class(box, "section");
  gtk_widget_set_hexpand(label, TRUE);
  gtk_widget_set_tooltip_text(label, bl_translate(bl_spec_at(path)->help));
  gtk_box_append(GTK_BOX(box), label);
  if (part && bl_part_is_removable(part) && !bl_part_is(part, "grain") &&
      !bl_spec_is_implicit(bl_part_spec(part)))
    gtk_box_append(GTK_BOX(box), remove_button_new(document, path, title));
  return box;
}

GtkWidget *bl_add_button_new(BlDocument *document, const char *path, const char *label) {
  g_autofree char *name = g_strdup_printf(_("Add %s"), label);
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 9);
  gtk_box_append(GTK_BOX(box), gtk_image_new_from_icon_name("list-add-symbolic"));
  gtk_box_append(GTK_BOX(box), bl_label_new(label, NULL));
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, "tooltip-text",
                                   bl_translate(bl_spec_at(path)->help), NULL);
  gtk_widget_add_css_class(button, "value");
  bl_widget_set_name(button, name);
  attach_path(button, path);
  bl_connect(button, "clicked", on_add, document);
  return button;
}

GtkWidget *bl_fields_new(BlDocument *document, const char *path, const char *names) {
  const BlPartSpec *spec = bl_spec_at(path);
  GtkWidget *list = bl_boxed_list_new();
  g_auto(GStrv) words = g_strsplit(names, " ", -1);
  for (size_t i = 0; words[i]; i++)
    gtk_list_box_append(GTK_LIST_BOX(list),
                        bl_field_row_new(document, path, spec, bl_spec_param(spec, words[i])));
  return list;
}

/* One part's form as it is being put together. */
typedef struct {
  BlDocument *document;
  GtkBox *box;
  GtkListBox *list;
  AdwExpanderRow *more; /* made when first needed */
  GtkBox *additions;
  int place; /* in the list, of the next row; -1 is the end */
} Form;

static void add_fields(Form *form, const char *path, const BlPartSpec *spec) {
  for (const BlParam *param = spec->params; param->name; param++) {
    GtkWidget *row = bl_field_row_new(form->document, path, spec, param);
    if (param->flags & BL_PARAM_ADVANCED && !form->more)
      form->more = g_object_new(ADW_TYPE_EXPANDER_ROW, "title", _("More Settings"), NULL);
    if (param->flags & BL_PARAM_ADVANCED)
      adw_expander_row_add_row(form->more, row);
    else
      gtk_list_box_insert(form->list, row, form->place < 0 ? -1 : form->place++);
  }
}

static GtkWidget *alternatives_row_new(BlDocument *document, const char *path, const char *group,
                                       const BlPart *chosen) {
  GtkStringList *labels = gtk_string_list_new(NULL);
  guint count = 0, selected = GTK_INVALID_LIST_POSITION;
  for (const BlChildRule *rule = bl_spec_at(path)->children; rule->spec; rule++) {
    if (g_strcmp0(rule->group, group) != 0)
      continue;
    gtk_string_list_append(labels, bl_translate(rule->spec->label));
    g_autoptr(GObject) item = g_list_model_get_item(G_LIST_MODEL(labels), count);
    attach_path(item, bl_path_join(path, rule->spec->name).text);
    selected = chosen && bl_part_spec(chosen) == rule->spec ? count : selected;
    count++;
  }
  GtkWidget *chooser = gtk_drop_down_new(G_LIST_MODEL(labels), NULL);
  gtk_drop_down_set_selected(GTK_DROP_DOWN(chooser), selected);
  bl_connect(chooser, "notify::selected", on_alternative, document);
  return bl_labelled_row_new(_("Kind"), chooser);
}

static void on_unfolded(BlDocument *document, GParamSpec *property G_GNUC_UNUSED, GtkExpander *fold) {
  g_object_set_data(G_OBJECT(document), path_of(fold), GINT_TO_POINTER(gtk_expander_get_expanded(fold)));
  if (gtk_expander_get_child(fold))
    return;
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
  g_autofree char *name = g_strdup(gtk_expander_get_label(fold));
  GtkWidget *remove = remove_button_new(document, path_of(fold), name);
  gtk_widget_set_halign(remove, GTK_ALIGN_END);
  bl_append_form(GTK_BOX(box), document, path_of(fold));
  gtk_box_append(GTK_BOX(box), remove);
  gtk_expander_set_child(fold, box);
}

static void on_reveal(GtkExpander *fold, const char *path) {
  if (bl_path_within(path, path_of(fold)))
    gtk_expander_set_expanded(fold, TRUE);
}

/* There may be a thousand, so each is filled when it is opened. The document remembers, under its path, that
 * it is. */
static GtkWidget *fold_new(BlDocument *document, const char *path, const char *title) {
  GtkWidget *fold = gtk_expander_new(title);
  gtk_widget_add_css_class(fold, "fold");
  attach_path(fold, path);
  bl_connect(fold, "notify::expanded", on_unfolded, document);
  bl_connect(document, "reveal", on_reveal, fold);
  gtk_expander_set_expanded(GTK_EXPANDER(fold), g_object_get_data(G_OBJECT(document), path) != NULL);
  return fold;
}

static void add_children(Form *form, const char *path, const BlPart *part, const BlChildRule *rule) {
  size_t count = bl_part_count(part, rule->spec->name);
  for (size_t i = 0; i < count; i++) {
    const BlPart *child = bl_part_child(part, rule->spec->name, i);
    g_autofree char *title = bl_part_title(child);
    BlPath child_path = bl_part_path(child, NULL);
    if (count > MOST_UNFOLDED) {
      gtk_box_append(form->box, fold_new(form->document, child_path.text, title));
    } else {
      gtk_box_append(form->box, bl_heading_new(form->document, child_path.text, title));
      bl_append_form(form->box, form->document, child_path.text);
    }
  }
  g_autofree char *next = g_strdup_printf("%s[%zu]", bl_path_join(path, rule->spec->name).text, count + 1);
  if (count < rule->max)
    gtk_box_append(form->additions, bl_add_button_new(form->document, next, bl_translate(rule->spec->label)));
}

static bool starts_group(const BlPartSpec *spec, const BlChildRule *rule) {
  for (const BlChildRule *earlier = spec->children; earlier < rule; earlier++)
    if (g_strcmp0(earlier->group, rule->group) == 0)
      return false;
  return rule->group != NULL;
}

static int leading_numbers(const BlPartSpec *spec) {
  int count = 0;
  while (spec->params[count].name && spec->params[count].kind == BL_PARAM_NUMBER &&
         !(spec->params[count].flags & BL_PARAM_ADVANCED))
    count++;
  return count;
}

/* The chosen alternative's fields and children join its parent's, as a shape's do the grain's. */
static void add_part(Form *form, const char *path) {
  const BlPartSpec *spec = bl_spec_at(path);
  const BlPart *part = bl_document_get_part(form->document, path);
  add_fields(form, path, spec);
  for (const BlChildRule *rule = spec->children; spec != bl_motor_spec() && rule && rule->spec; rule++) {
    if (!rule->group)
      add_children(form, path, part, rule);
    if (!starts_group(spec, rule))
      continue;
    const BlPart *chosen = part ? bl_part_alternative(part, rule->group) : NULL;
    GtkWidget *chooser = bl_extra_chooser_new(form->document, path, rule->group);
    gtk_list_box_prepend(form->list,
                         chooser ? chooser : alternatives_row_new(form->document, path, rule->group, chosen));
    form->place = 1 + leading_numbers(spec);
    if (chosen)
      add_part(form, bl_part_path(chosen, NULL).text);
  }
}

void bl_append_form(GtkBox *box, BlDocument *document, const char *path) {
  Form form = {document,
               box,
               GTK_LIST_BOX(bl_boxed_list_new()),
               NULL,
               GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0)),
               -1};
  bl_append_extras_before(box, document, path);
  gtk_box_append(box, GTK_WIDGET(form.list));
  bl_append_extras_after(box, document, path);
  add_part(&form, path);
  if (form.more)
    gtk_list_box_append(form.list, GTK_WIDGET(form.more));
  gtk_box_append(box, GTK_WIDGET(form.additions));
  gtk_widget_set_visible(GTK_WIDGET(form.list), gtk_list_box_get_row_at_index(form.list, 0) != NULL);
  gtk_widget_set_visible(GTK_WIDGET(form.additions),
                         gtk_widget_get_first_child(GTK_WIDGET(form.additions)) != NULL);
}
