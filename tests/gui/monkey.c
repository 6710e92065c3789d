#include "monkey.h"

#include "widgets/bl-canvas.h"
#include "widgets/bl-plot-view.h"
#include "widgets/bl-scene-view.h"
#include "widgets/bl-widgets.h"

#define PICK(random, array) ((array)[g_rand_int_range(random, 0, G_N_ELEMENTS(array))])

/* ---- Text ---- */

/* Mostly a modest change, so that the motor often still runs. */
static char *text_for(const char *old, GRand *random) {
  static const char *const odd[] = {"",   "0",      "-1",    "1e9",   "1e-9", "nan",
                                    "3",  "1,5 in", "40 mm", "5 MPa", "=1+1", "<b>&\n",
                                    "ä°", "2 ms",   "0.02",  "1 1/2", "12"};
  char *unit = NULL;
  double value = g_ascii_strtod(old, &unit);
  if (unit == old || g_rand_int_range(random, 0, 4) == 0)
    return g_strdup(PICK(random, odd));
  char number[G_ASCII_DTOSTR_BUF_SIZE];
  g_ascii_formatd(number, sizeof number, "%.3g", value * g_rand_double_range(random, 0.7, 1.4));
  return g_strconcat(number, unit, NULL);
}

static void type(GtkWidget *widget, GRand *random) {
  g_autofree char *text = text_for(gtk_editable_get_text(GTK_EDITABLE(widget)), random);
  gtk_widget_grab_focus(widget);
  gtk_editable_set_text(GTK_EDITABLE(widget), text);
  if (g_rand_int_range(random, 0, 4) > 0)
    g_signal_emit_by_name(widget, "activate");
}

static void paste(GtkWidget *widget, GRand *random) {
  static const char *const tables[] = {"0 1\n5 1.1\n10 0.9\n", "1;2,5\n4;6,5\n9;8\n", "1 2\n1 x\n", "", "7"};
  gtk_text_buffer_set_text(gtk_text_view_get_buffer(GTK_TEXT_VIEW(widget)), PICK(random, tables), -1);
}

/* ---- Buttons, lists and sliders ---- */

static void click(GtkWidget *widget, GRand *random G_GNUC_UNUSED) {
  g_signal_emit_by_name(widget, "clicked");
}

static void activate(GtkWidget *widget, GRand *random G_GNUC_UNUSED) {
  gtk_widget_activate(widget);
}

static void flip(GtkWidget *widget, GRand *random G_GNUC_UNUSED) {
  gtk_switch_set_active(GTK_SWITCH(widget), !gtk_switch_get_active(GTK_SWITCH(widget)));
}

static void choose(GtkWidget *widget, GRand *random) {
  g_autoptr(GListModel) model = NULL;
  g_object_get(widget, "model", &model, NULL);
  if (model && g_list_model_get_n_items(model) > 0)
    g_object_set(widget, "selected", g_rand_int_range(random, 0, (int)g_list_model_get_n_items(model)), NULL);
}

static void slide(GtkWidget *widget, GRand *random) {
  GtkAdjustment *range = gtk_range_get_adjustment(GTK_RANGE(widget));
  double low = gtk_adjustment_get_lower(range), span = gtk_adjustment_get_upper(range) - low;
  gboolean handled = FALSE;
  g_signal_emit_by_name(widget, "change-value", GTK_SCROLL_JUMP, low + span * g_rand_double(random),
                        &handled);
}

static void select_row(GtkWidget *widget, GRand *random) {
  GtkListBox *list = GTK_LIST_BOX(gtk_widget_get_parent(widget));
  if (gtk_list_box_get_selection_mode(list) != GTK_SELECTION_NONE && g_rand_int_range(random, 0, 4) > 0)
    gtk_list_box_select_row(list, GTK_LIST_BOX_ROW(widget));
  else
    gtk_widget_activate(widget);
}

/* ---- Pictures ---- */

static void drag(gpointer gesture, double x, double y, GRand *random) {
  double right = g_rand_double_range(random, -30, 30), down = g_rand_double_range(random, -30, 30);
  int steps = g_rand_int_range(random, 0, 4);
  g_signal_emit_by_name(gesture, "drag-begin", x, y);
  for (int i = 1; i <= steps; i++) {
    g_signal_emit_by_name(gesture, "drag-update", i * right, i * down);
    g_main_context_iteration(NULL, FALSE);
  }
  g_signal_emit_by_name(gesture, "drag-end", steps * right, steps * down);
}

static void feed(gpointer controller, double x, double y, GRand *random) {
  static const guint keys[] = {GDK_KEY_Left,  GDK_KEY_Right, GDK_KEY_Up,     GDK_KEY_Down,   GDK_KEY_plus,
                               GDK_KEY_minus, GDK_KEY_Home,  GDK_KEY_Return, GDK_KEY_Insert, GDK_KEY_Delete};
  gboolean handled = FALSE;
  if (GTK_IS_GESTURE_DRAG(controller))
    drag(controller, x, y, random);
  else if (GTK_IS_GESTURE_CLICK(controller))
    g_signal_emit_by_name(controller, "pressed", g_rand_int_range(random, 1, 3), x, y);
  else if (GTK_IS_EVENT_CONTROLLER_MOTION(controller))
    g_signal_emit_by_name(controller, "motion", x, y);
  else if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
    g_signal_emit_by_name(controller, "scroll", 0.0, g_rand_double_range(random, -3, 3), &handled);
  else if (GTK_IS_EVENT_CONTROLLER_KEY(controller))
    g_signal_emit_by_name(controller, "key-pressed", PICK(random, keys), 0, 0, &handled);
}

static void gesture_at(GtkWidget *view, double x, double y, GRand *random) {
  g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(view);
  int count = (int)g_list_model_get_n_items(controllers);
  g_autoptr(GObject) controller = g_list_model_get_item(controllers, g_rand_int_range(random, 0, count));
  feed(controller, x, y, random);
}

static void gesture(GtkWidget *view, GRand *random) {
  double x = g_rand_double(random) * gtk_widget_get_width(view);
  gesture_at(view, x, g_rand_double(random) * gtk_widget_get_height(view), random);
}

static void take_handle(GtkWidget *handle, GRand *random) {
  GtkAllocation place;
  gtk_widget_get_allocation(handle, &place);
  gtk_widget_grab_focus(handle);
  gesture_at(gtk_widget_get_parent(handle), place.x + place.width / 2.0, place.y + place.height / 2.0,
             random);
}

/* ---- Finding something to do ---- */

typedef void Use(GtkWidget *widget, GRand *random);

static Use *use_of(GtkWidget *widget) {
  const struct {
    GType type;
    Use *use;
  } uses[] = {{GTK_TYPE_ENTRY, type},        {GTK_TYPE_TEXT_VIEW, paste},   {GTK_TYPE_DROP_DOWN, choose},
              {ADW_TYPE_COMBO_ROW, choose},  {GTK_TYPE_BUTTON, click},      {GTK_TYPE_CHECK_BUTTON, activate},
              {GTK_TYPE_EXPANDER, activate}, {GTK_TYPE_SWITCH, flip},       {GTK_TYPE_SCALE, slide},
              {BL_TYPE_PLOT_VIEW, gesture},  {BL_TYPE_SCENE_VIEW, gesture}, {BL_TYPE_CANVAS, gesture}};
  for (size_t i = 0; i < G_N_ELEMENTS(uses); i++)
    if (G_TYPE_CHECK_INSTANCE_TYPE(widget, uses[i].type))
      return uses[i].use;
  if (GTK_IS_LIST_BOX_ROW(widget) && gtk_widget_get_focusable(widget))
    return select_row;
  if (g_str_equal(G_OBJECT_TYPE_NAME(widget), "GtkModelButton"))
    return click;
  return BL_IS_CANVAS(gtk_widget_get_parent(widget)) ? take_handle : NULL;
}

/* No user can open a menu that is scrolled out of the window, and GTK 4.8 finds no monitor to show it on. */
static bool is_out_of_reach(GtkWidget *widget) {
  GtkWidget *window = GTK_WIDGET(gtk_widget_get_root(widget));
  graphene_rect_t box;
  return GTK_IS_MENU_BUTTON(widget) && gtk_widget_compute_bounds(widget, window, &box) &&
         (box.origin.y < 0 || box.origin.y + box.size.height > (float)gtk_widget_get_height(window));
}

/* An open popover has the pointer to itself. Returns true if there is one. */
static bool gather(GtkWidget *widget, GPtrArray *controls) {
  if (!gtk_widget_get_mapped(widget) || !gtk_widget_is_sensitive(widget) || GTK_IS_WINDOW_CONTROLS(widget) ||
      is_out_of_reach(widget))
    return false;
  if (GTK_IS_POPOVER(widget))
    g_ptr_array_set_size(controls, 0);
  if (GTK_IS_POPOVER(widget) || use_of(widget))
    g_ptr_array_add(controls, widget);
  if (GTK_IS_DROP_DOWN(widget))
    return false;
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    if (gather(child, controls))
      return true;
  return GTK_IS_POPOVER(widget);
}

char *monkey_poke(GtkWindow *window, GRand *random) {
  g_autoptr(GPtrArray) controls = g_ptr_array_new();
  bool popover = gather(GTK_WIDGET(window), controls);
  if (controls->len == 0)
    return g_strdup("nothing");
  guint index =
      popover && g_rand_int_range(random, 0, 4) == 0 ? 0 : g_rand_int_range(random, 0, (int)controls->len);
  g_autoptr(GtkWidget) control = g_object_ref(controls->pdata[index]);
  const char *name =
      bl_widget_get_name(control) ? bl_widget_get_name(control) : gtk_widget_get_tooltip_text(control);
  char *deed = g_strdup_printf("%s %s", G_OBJECT_TYPE_NAME(control), name ? name : "");
  if (GTK_IS_POPOVER(control))
    gtk_popover_popdown(GTK_POPOVER(control));
  else
    use_of(control)(control, random);
  return deed;
}

void monkey_leave_menus(GtkWindow *window) {
  g_autoptr(GPtrArray) controls = g_ptr_array_new();
  if (gather(GTK_WIDGET(window), controls))
    gtk_popover_popdown(controls->pdata[0]);
}

char *monkey_command(GtkApplicationWindow *window, GRand *random) {
  GActionGroup *group = G_ACTION_GROUP(window);
  g_auto(GStrv) names = g_action_group_list_actions(group);
  for (;;) {
    const char *name = names[g_rand_int_range(random, 0, (int)g_strv_length(names))];
    if (g_action_group_get_action_enabled(group, name) &&
        !g_action_group_get_action_parameter_type(group, name)) {
      g_action_group_activate_action(group, name, NULL);
      return g_strconcat("win.", name, NULL);
    }
  }
}
