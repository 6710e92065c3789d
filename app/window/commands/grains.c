#include "commands/grains.h"

size_t bl_selected_grain(BlDocument *document) {
  const BlMotor *motor = bl_document_get_motor(document);
  const BlPart *selected = bl_document_get_part(document, bl_document_get_selection(document));
  for (size_t i = 0; bl_part_child(motor, "grain", i); i++)
    if (bl_part_child(motor, "grain", i) == selected)
      return i;
  return SIZE_MAX;
}

BlPath bl_grain_path(size_t index) {
  BlPath path;
  g_snprintf(path.text, sizeof path.text, "grain[%zu]", index + 1);
  return path;
}

static void insert(BlDocument *document, BlMotor *motor, BlPart *grain, size_t index) {
  bl_part_insert(motor, grain, index);
  bl_document_commit(document, motor);
  bl_document_select(document, bl_grain_path(index).text);
}

static void match_size(BlPart *tube, const BlPart *model) {
  double diameter = bl_part_number(model, "diameter");
  BlPart *shape = bl_part_alternative(tube, "shape");
  double bore = bl_part_number(shape, "bore-diameter") * diameter / bl_part_number(tube, "diameter");
  if (!bl_part_set_number(tube, "diameter", diameter, NULL))
    return;
  bl_part_set_number(shape, "bore-diameter", bore, NULL);
  bl_part_set_number(tube, "length", bl_part_number(model, "length"), NULL);
}

void bl_add_grain(BlDocument *document) {
  BlMotor *motor = bl_document_copy_motor(document);
  g_autoptr(BlMotor) fresh = bl_motor_new();
  BlPart *tube = bl_part_detach(bl_part_child(fresh, "grain", 0));
  size_t count = bl_part_count(motor, "grain");
  if (count > 0)
    match_size(tube, bl_part_child(motor, "grain", count - 1));
  insert(document, motor, tube, count);
}

void bl_duplicate_grain(BlDocument *document) {
  size_t index = bl_selected_grain(document);
  BlMotor *motor = bl_document_copy_motor(document);
  insert(document, motor, bl_part_copy(bl_part_child(motor, "grain", index)), index + 1);
}

void bl_remove_grain(BlDocument *document) {
  size_t index = bl_selected_grain(document);
  BlMotor *motor = bl_document_copy_motor(document);
  bl_part_free(bl_part_detach(bl_part_child(motor, "grain", index)));
  size_t neighbour = MIN(index, bl_part_count(motor, "grain") - 1);
  bl_document_commit(document, motor);
  bl_document_select(document, bl_grain_path(neighbour).text);
}

void bl_move_grain(BlDocument *document, int places) {
  size_t index = bl_selected_grain(document);
  BlMotor *motor = bl_document_copy_motor(document);
  insert(document, motor, bl_part_detach(bl_part_child(motor, "grain", index)), index + places);
}
