#include "widgets/bl-output-chooser.h"

#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

struct _BlOutputChooser {
  AdwBin parent_instance;
  GtkMenuButton *button;
  GtkBox *list;
  GtkCheckButton *checks[BL_CHANNEL_COUNT + BL_PROFILE_COUNT]; /* by index in the table; NULL if left out */
};

G_DEFINE_FINAL_TYPE(BlOutputChooser, bl_output_chooser, ADW_TYPE_BIN)

static guint changed_signal;

static bool is_chosen(BlOutputChooser *self, size_t index) {
  return self->checks[index] && gtk_check_button_get_active(self->checks[index]);
}

static void on_toggled(BlOutputChooser *self, GtkCheckButton *check) {
  for (size_t i = 0; i < G_N_ELEMENTS(self->checks); i++)
    if (is_chosen(self, i)) {
      g_signal_emit(self, changed_signal, 0);
      return;
    }
  gtk_check_button_set_active(check, TRUE);
}

static void add_check(BlOutputChooser *self, size_t index, const BlOutput *output) {
  GtkWidget *check = gtk_check_button_new_with_label(bl_translate(output->label));
  gtk_widget_set_tooltip_text(check, bl_translate(output->help));
  bl_connect(check, "toggled", on_toggled, self);
  gtk_box_append(self->list, check);
  self->checks[index] = GTK_CHECK_BUTTON(check);
}

static void bl_output_chooser_class_init(BlOutputChooserClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  changed_signal = bl_signal_new(klass, "changed", G_TYPE_NONE);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/burnline/widgets/bl-output-chooser.ui");
  gtk_widget_class_bind_template_child(widget_class, BlOutputChooser, button);
  gtk_widget_class_bind_template_child(widget_class, BlOutputChooser, list);
}

static void bl_output_chooser_init(BlOutputChooser *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *bl_output_chooser_new_channels(const BlChannel *chosen, size_t count) {
  BlOutputChooser *self = g_object_new(BL_TYPE_OUTPUT_CHOOSER, NULL);
  gtk_menu_button_set_label(self->button, _("Channels"));
  for (BlChannel channel = BL_CHANNEL_TIME + 1; channel < BL_CHANNEL_COUNT; channel++)
    add_check(self, channel, bl_channel_output(channel));
  for (size_t i = 0; i < count; i++)
    gtk_check_button_set_active(self->checks[chosen[i]], TRUE);
  return GTK_WIDGET(self);
}

GtkWidget *bl_output_chooser_new_profiles(const BlProfile *chosen, size_t count) {
  BlOutputChooser *self = g_object_new(BL_TYPE_OUTPUT_CHOOSER, NULL);
  gtk_menu_button_set_label(self->button, _("Profiles"));
  for (BlProfile profile = 0; profile < BL_PROFILE_COUNT; profile++)
    add_check(self, profile, bl_profile_output(profile));
  for (size_t i = 0; i < count; i++)
    gtk_check_button_set_active(self->checks[chosen[i]], TRUE);
  return GTK_WIDGET(self);
}

size_t bl_output_chooser_get_channels(BlOutputChooser *self, BlChannel *channels) {
  size_t count = 0;
  for (BlChannel channel = 0; channel < BL_CHANNEL_COUNT; channel++)
    if (is_chosen(self, channel))
      channels[count++] = channel;
  return count;
}

size_t bl_output_chooser_get_profiles(BlOutputChooser *self, BlProfile *profiles) {
  size_t count = 0;
  for (BlProfile profile = 0; profile < BL_PROFILE_COUNT; profile++)
    if (is_chosen(self, profile))
      profiles[count++] = profile;
  return count;
}

GtkStringList *bl_profile_labels_new(void) {
  GtkStringList *labels = gtk_string_list_new(NULL);
  for (BlProfile profile = 0; profile < BL_PROFILE_COUNT; profile++)
    gtk_string_list_append(labels, bl_translate(bl_profile_output(profile)->label));
  return labels;
}
