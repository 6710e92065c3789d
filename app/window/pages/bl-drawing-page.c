#include "pages/bl-drawing-page.h"

#include "commands/grains.h"
#include "model/settings.h"
#include "pages/bl-section-source.h"
#include "pages/sketch.h"
#include "plot/palette.h"
#include "widgets/bl-canvas.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

struct _BlDrawingPage {
  GtkBox parent_instance;
  BlWorkspace *workspace;
  BlDocument *document;
  BlSectionSource *source;
  BlSketch sketch;
  size_t grain;    /* the last one selected */
  double wanted_z; /* from its head; NAN until the user says */
  BlHandle chosen; /* as it was when last taken hold of; its path is empty if there is none */
  BlCanvas *across, *side;
  GtkRange *place;
  GtkWidget *rounding;
  GtkEditable *radius;
  GtkCheckButton *contours, *snap;
  GtkLabel *hint;
};

G_DEFINE_FINAL_TYPE(BlDrawingPage, bl_drawing_page, GTK_TYPE_BOX)

static BlPlane plane_of(BlDrawingPage *self, BlCanvas *canvas) {
  return canvas == self->side ? BL_PLANE_SIDE : BL_PLANE_ACROSS;
}

static BlCanvas *canvas_of(BlDrawingPage *self, BlPlane plane) {
  return plane == BL_PLANE_SIDE ? self->side : self->across;
}

static const BlHandle *handle_at(BlDrawingPage *self, BlPlane plane, size_t index) {
  GArray *handles = self->sketch.handles[plane];
  return handles && index < handles->len ? &g_array_index(handles, BlHandle, index) : NULL;
}

static const BlAssembly *assembly_of(BlDrawingPage *self) {
  return bl_simulation_get_assembly(bl_workspace_get_simulation(self->workspace));
}

/* ---- Showing ---- */

static void redraw(BlDrawingPage *self) {
  gtk_widget_queue_draw(GTK_WIDGET(self->across));
  gtk_widget_queue_draw(GTK_WIDGET(self->side));
}

static void draw_cut_line(BlDrawingPage *self, cairo_t *cr, BlSectionFrame frame) {
  double x = frame.x + frame.scale * (self->sketch.head + self->sketch.z);
  double reach = frame.scale * self->sketch.high[BL_PLANE_ACROSS].v + 14;
  cairo_set_dash(cr, (const double[]){8, 3, 2, 3}, 4, 0);
  cairo_move_to(cr, round(x) + 0.5, frame.y - reach);
  cairo_line_to(cr, round(x) + 0.5, frame.y + reach);
  cairo_stroke(cr);
  cairo_set_dash(cr, NULL, 0, 0);
}

/* The exact outline follows the hand at once, ahead of the burnback. */
static void draw(gpointer owner, BlCanvas *canvas, cairo_t *cr, BlSectionFrame frame) {
  BlDrawingPage *self = owner;
  BlPlane plane = plane_of(self, canvas);
  const BlSketch *sketch = &self->sketch;
  double inset = 0.002 * sketch->length; /* an end face itself cuts no propellant */
  bl_section_source_draw(self->source, GTK_WIDGET(canvas), plane,
                         sketch->head + CLAMP(sketch->z, inset, sketch->length - inset),
                         gtk_check_button_get_active(self->contours), cr, frame);
  bl_set_colour(cr, bl_series_colour(0, adw_style_manager_get_dark(adw_style_manager_get_default())), 1);
  cairo_set_line_width(cr, 1);
  if (plane == BL_PLANE_SIDE && sketch->length > 0)
    draw_cut_line(self, cr, frame);
  if (!sketch->outlines[plane] || !bl_document_is_dragging(self->document))
    return;
  frame.x += plane == BL_PLANE_SIDE ? frame.scale * sketch->head : 0;
  bl_trace_outline(cr, sketch->outlines[plane], frame);
  cairo_stroke(cr);
}

/* The sketch's own copy of the chosen handle, if that is a point; or NULL. */
static const BlHandle *chosen_point(BlDrawingPage *self) {
  const BlHandle *handle = NULL;
  for (size_t i = 0; (handle = handle_at(self, self->chosen.plane, i)); i++)
    if (handle->kind == BL_HANDLE_POINT && handle->row == self->chosen.row &&
        g_str_equal(handle->path.text, self->chosen.path.text))
      break;
  return handle;
}

static void show_rounding(BlDrawingPage *self) {
  const BlHandle *point = chosen_point(self);
  bl_widget_set_visible(self->rounding, point != NULL);
  gtk_widget_remove_css_class(GTK_WIDGET(self->radius), "error");
  if (point)
    gtk_editable_set_text(self->radius,
                          bl_value_rounded(point->value, bl_settings_get_unit(BL_QUANTITY_LENGTH), 6).text);
}

static const char *hint_for(BlDrawingPage *self) {
  const BlHandle *handle = NULL;
  for (BlPlane plane = BL_PLANE_ACROSS; plane <= BL_PLANE_SIDE; plane++)
    for (size_t i = 0; (handle = handle_at(self, plane, i)); i++)
      if (handle->kind == BL_HANDLE_POINT)
        return _("Double-click to add a point, and right-click one to remove it");
  return self->sketch.outlines[BL_PLANE_SIDE] ? _("Drag a handle, or click it and use the arrow keys") : "";
}

static double section_z(BlDrawingPage *self, const BlAssembly *assembly) {
  const BlPart *grain = bl_part_child(bl_document_get_motor(self->document), "grain", self->grain);
  if (!isnan(self->wanted_z) || !bl_part_child(grain, "mesh", 0) || bl_assembly_grain_count(assembly) > 1)
    return self->wanted_z;
  return bl_section_source_telling_z(self->source) - bl_assembly_grain(assembly, 0).z_head;
}

static void show_sketch(BlDrawingPage *self) {
  const BlMotor *motor = bl_document_get_motor(self->document);
  if (!gtk_widget_get_mapped(GTK_WIDGET(self)) || !motor)
    return;
  size_t selected = bl_selected_grain(self->document);
  size_t grain = MIN(selected == SIZE_MAX ? self->grain : selected, bl_part_count(motor, "grain") - 1);
  self->wanted_z = grain == self->grain ? self->wanted_z : NAN;
  self->grain = grain;
  bl_sketch_clear(&self->sketch);
  if (assembly_of(self))
    self->sketch = bl_sketch(motor, grain, assembly_of(self), section_z(self, assembly_of(self)));

  BlUnitSet units = bl_settings_get_units();
  for (BlPlane plane = BL_PLANE_ACROSS; plane <= BL_PLANE_SIDE; plane++) {
    g_autoptr(GArray) marks = bl_sketch_marks(&self->sketch, plane, &units);
    bl_canvas_set_marks(canvas_of(self, plane), (const BlMark *)marks->data, marks->len,
                        units.of[BL_QUANTITY_LENGTH]);
    bl_canvas_set_extent(canvas_of(self, plane), self->sketch.low[plane], self->sketch.high[plane]);
  }
  if (self->sketch.length > 0)
    gtk_range_set_value(self->place,
                        (isnan(self->wanted_z) ? self->sketch.z : self->wanted_z) / self->sketch.length);
  gtk_label_set_text(self->hint, hint_for(self));
}

static void on_motor_changed(BlDrawingPage *self) {
  show_sketch(self);
  show_rounding(self);
}

static void on_simulated(BlDrawingPage *self) {
  if (gtk_widget_get_mapped(GTK_WIDGET(self)))
    bl_section_source_update(self->source);
  show_sketch(self);
}

static void on_map(BlDrawingPage *self) {
  on_simulated(self);
  show_rounding(self);
}

static void on_replaced(BlDrawingPage *self) {
  self->wanted_z = NAN;
  self->chosen.path.text[0] = '\0';
  bl_canvas_show_all(self->across);
  bl_canvas_show_all(self->side);
}

/* ---- Editing ---- */

/* Takes `motor`. */
static void commit_or_tell(BlDrawingPage *self, BlMotor *motor, bool changed, const BlError *error) {
  if (changed) {
    bl_document_commit(self->document, motor);
    return;
  }
  g_autofree char *cause = bl_message_without_path(error->message, error->path);
  bl_workspace_tell(self->workspace, "%s", cause);
  bl_part_free(motor);
}

static void hold(gpointer owner, BlCanvas *canvas, size_t index) {
  BlDrawingPage *self = owner;
  const BlHandle *handle = handle_at(self, plane_of(self, canvas), index);
  if (handle) {
    self->chosen = *handle;
    bl_document_begin_drag(self->document);
  } else {
    bl_document_end_drag(self->document);
  }
}

static void move(gpointer owner, BlCanvas *canvas, size_t index, BlSpot to, double grid) {
  BlDrawingPage *self = owner;
  BlPlane plane = plane_of(self, canvas);
  const BlHandle *handle =
      bl_document_is_dragging(self->document) ? &self->chosen : handle_at(self, plane, index);
  g_autoptr(BlMotor) motor = bl_document_copy_motor(self->document);
  if (bl_sketch_drag(handle, motor, bl_sketch_point(&self->sketch, plane, to),
                     gtk_check_button_get_active(self->snap) ? grid : 0, NULL))
    bl_document_commit(self->document, g_steal_pointer(&motor));
}

/* Half way to the next point, or to the one before the last. */
static BlPoint beside(BlDrawingPage *self, BlPlane plane, size_t index) {
  const BlHandle *point = handle_at(self, plane, index), *next = handle_at(self, plane, index + 1);
  g_return_val_if_fail(point, ((BlPoint){0}));
  if (!next || !g_str_equal(next->path.text, point->path.text))
    next = point->row > 0 ? point - 1 : point;
  return (BlPoint){(point->at.u + next->at.u) / 2, (point->at.v + next->at.v) / 2};
}

static void insert(gpointer owner, BlCanvas *canvas, size_t index, BlSpot at) {
  BlDrawingPage *self = owner;
  BlPlane plane = plane_of(self, canvas);
  if (!self->sketch.outlines[plane])
    return;
  BlPoint point = index == SIZE_MAX ? bl_sketch_point(&self->sketch, plane, at) : beside(self, plane, index);
  BlMotor *motor = bl_document_copy_motor(self->document);
  BlError error;
  commit_or_tell(
      self, motor,
      bl_grain_insert_point(bl_part_child(motor, "grain", self->grain), plane, self->sketch.z, point, &error),
      &error);
}

static void remove_point(gpointer owner, BlCanvas *canvas, size_t index) {
  BlDrawingPage *self = owner;
  const BlHandle *handle = handle_at(self, plane_of(self, canvas), index);
  if (handle->kind != BL_HANDLE_POINT)
    return;
  BlMotor *motor = bl_document_copy_motor(self->document);
  BlError error;
  commit_or_tell(self, motor, bl_handle_remove_point(handle, motor, &error), &error);
}

static void cut_at(BlDrawingPage *self, double z) {
  const BlAssembly *assembly = assembly_of(self);
  size_t count =
      MIN(bl_assembly_grain_count(assembly), bl_part_count(bl_document_get_motor(self->document), "grain"));
  for (size_t i = 0; i < count; i++) {
    BlGrainFigures grain = bl_assembly_grain(assembly, i);
    if (z < grain.z_head || z > grain.z_aft)
      continue;
    self->grain = i;
    self->wanted_z = z - grain.z_head;
    bl_document_select(self->document, bl_grain_path(i).text);
    show_sketch(self);
    return;
  }
}

static void choose(gpointer owner, BlCanvas *canvas, size_t index, BlSpot at) {
  BlDrawingPage *self = owner;
  const BlHandle *handle = handle_at(self, plane_of(self, canvas), index);
  self->chosen = handle ? *handle : (BlHandle){0};
  if (handle)
    bl_document_select(self->document, self->chosen.path.text);
  else if (canvas == self->side && assembly_of(self))
    cut_at(self, at.u);
  show_rounding(self);
}

static gboolean on_place(BlDrawingPage *self, GtkScrollType scroll G_GNUC_UNUSED, double share) {
  self->wanted_z = CLAMP(share, 0, 1) * self->sketch.length;
  show_sketch(self);
  return TRUE;
}

static void on_radius(BlDrawingPage *self) {
  const BlHandle *point = chosen_point(self);
  BlMotor *motor = bl_document_copy_motor(self->document);
  BlError error = {BL_OK};
  double radius = 0;
  bool rounded = point &&
                 bl_value_parse(gtk_editable_get_text(self->radius), BL_QUANTITY_LENGTH,
                                bl_settings_get_unit(BL_QUANTITY_LENGTH), &radius, NULL, &error) &&
                 bl_handle_round_point(point, motor, radius, &error);
  bl_widget_set_style(self->radius, "error", !rounded);
  commit_or_tell(self, motor, rounded, &error);
}

/* ---- The widget ---- */

static void bl_drawing_page_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  GTK_WIDGET_CLASS(bl_drawing_page_parent_class)->snapshot(widget, snapshot);
  bl_section_source_repaint(BL_DRAWING_PAGE(widget)->source);
}

static void bl_drawing_page_finalize(GObject *object) {
  BlDrawingPage *self = BL_DRAWING_PAGE(object);
  bl_sketch_clear(&self->sketch);
  g_clear_object(&self->source);
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(bl_drawing_page_parent_class)->finalize(object);
}

static void bl_drawing_page_class_init(BlDrawingPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = bl_drawing_page_finalize;
  widget_class->snapshot = bl_drawing_page_snapshot;
  g_type_ensure(BL_TYPE_CANVAS);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/burnline/Burnline/pages/bl-drawing-page.ui");
  gtk_widget_class_bind_template_child(widget_class, BlDrawingPage, across);
  gtk_widget_class_bind_template_child(widget_class, BlDrawingPage, side);
  gtk_widget_class_bind_template_child(widget_class, BlDrawingPage, place);
  gtk_widget_class_bind_template_child(widget_class, BlDrawingPage, rounding);
  gtk_widget_class_bind_template_child(widget_class, BlDrawingPage, radius);
  gtk_widget_class_bind_template_child(widget_class, BlDrawingPage, contours);
  gtk_widget_class_bind_template_child(widget_class, BlDrawingPage, snap);
  gtk_widget_class_bind_template_child(widget_class, BlDrawingPage, hint);
}

static void bl_drawing_page_init(BlDrawingPage *self) {
  static const BlCanvasOwner calls = {draw, hold, move, insert, remove_point, choose};
  gtk_widget_init_template(GTK_WIDGET(self));
  self->wanted_z = NAN;
  bl_canvas_set_owner(self->across, &calls, self);
  bl_canvas_set_owner(self->side, &calls, self);
  bl_connect(self->contours, "toggled", redraw, self);
  bl_connect(self->place, "change-value", on_place, self);
  bl_connect(self->radius, "activate", on_radius, self);
}

GtkWidget *bl_drawing_page_new(BlWorkspace *workspace) {
  BlDrawingPage *self = g_object_new(BL_TYPE_DRAWING_PAGE, NULL);
  BlSimulation *simulation = bl_workspace_get_simulation(workspace);
  self->workspace = g_object_ref(workspace);
  self->document = bl_workspace_get_document(workspace);
  self->source = bl_section_source_new(workspace);
  g_signal_connect_after(self, "map", G_CALLBACK(on_map), NULL);
  bl_connect(self->document, "replaced", on_replaced, self);
  bl_connect(self->document, "status", on_motor_changed, self);
  bl_connect(bl_settings(), "changed::units", on_motor_changed, self);
  bl_connect(simulation, "geometry", on_simulated, self);
  bl_connect(self->source, "painted", redraw, self);
  bl_connect(self->source, "told", show_sketch, self);
  bl_connect(bl_workspace_get_timeline(workspace), "moved", redraw, self);
  return GTK_WIDGET(self);
}
