#include <burnline/assembly.h>
#include <burnline/drawing.h>

#include "scratch.h"

#define MILLIMETRES "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC "
#define ENTITIES(list) MILLIMETRES "0 SECTION 2 ENTITIES " list " 0 ENDSEC 0 EOF"
/* A slot 20 by 10 with round ends, its pieces out of order and one of them twice. */
#define SLOT                                                                                                 \
  "0 LINE 10 -10 20 5 11 10 21 5 0 LINE 10 -10 20 -5 11 10 21 -5 0 ARC 10 10 20 0 40 5 50 270 51 90 "        \
  "0 LINE 10 10 20 5 11 -10 21 5 0 ARC 10 -10 20 0 40 5 50 90 51 270 "
#define SLOT_AREA (200 + 25 * G_PI)

/* Each word on a line of its own. The test owns the text. */
static const char *dxf(const char *words) {
  return replaced(words, " ", "\n");
}

static bool load(BlMotor *motor, const char *name, const char *text, const char *unit, BlAlerts *notes,
                 BlError *error) {
  BlDrawingOptions options = {unit ? bl_unit_find(BL_QUANTITY_LENGTH, unit) : NULL};
  return bl_grain_load_drawing(bl_part_child(motor, "grain", 0), scratch_file(name, text, -1), &options,
                               notes, error);
}

/* In mm2, in a grain that was 80 mm across. */
static double port_area(const char *name, const char *text, const char *unit, BlAlerts *notes) {
  BlMotor *motor = test_motor("grain.diameter=80 mm|grain.length=100 mm");
  BlError error;
  assert_ok(load(motor, name, text, unit, notes, &error), error);
  BlAssembly *assembly = bl_assembly_new(motor, NULL, &error);
  assert_ok(assembly, error);
  double radius = bl_part_child_number(motor, "grain", "diameter") / 2;
  double area = G_PI * radius * radius - bl_assembly_grain(assembly, 0).volume / 0.1;
  bl_assembly_unref(assembly);
  bl_part_free(motor);
  return 1e6 * area;
}

static void test_dxf_curves(void) {
  static const struct {
    const char *words;
    double area;
  } drawings[] = {
      {ENTITIES(SLOT), SLOT_AREA},
      {ENTITIES("0 LWPOLYLINE 90 4 70 1 10 -10 20 -5 10 10 20 -5 42 1 10 10 20 5 10 -10 20 5 42 1"),
       SLOT_AREA},
      {ENTITIES("0 POLYLINE 10 0 20 0 70 1 0 VERTEX 10 -10 20 5 0 VERTEX 10 10 20 5 42 0.41421356 "
                "0 VERTEX 10 10 20 -5 0 VERTEX 10 -10 20 -5 0 SEQEND"),
       200 - 25 * (G_PI_2 - 1)},
      {ENTITIES("0 ELLIPSE 10 1 20 2 11 12 21 16 40 0.5 41 0 42 6.2832"), G_PI * 200},
      /* An arc drawn from below, which mirrors its x. */
      {ENTITIES("0 ARC 10 -5 20 0 40 10 50 90 51 270 230 -1 0 LINE 10 5 20 10 11 5 21 -10"), G_PI * 50},
      /* A rational quadratic is exactly a quarter of a circle. */
      {ENTITIES("0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.70710678 41 1 10 20 20 0 10 20 20 20 "
                "10 0 20 20 "
                "0 LWPOLYLINE 70 0 10 0 20 20 10 0 20 0 10 20 20 0"),
       G_PI * 100},
      /* A periodic quadratic in a square cuts a sixth of it off. */
      {ENTITIES("0 SPLINE 70 3 71 2 40 0 40 1 40 2 40 3 40 4 40 5 40 6 40 7 40 8 10 10 20 10 10 -10 20 10 "
                "10 -10 20 -10 10 10 20 -10 10 10 20 10 10 -10 20 10"),
       400 * 5 / 6.0},
      {MILLIMETRES "0 SECTION 2 BLOCKS 0 BLOCK 2 Slot 10 10 20 0 " SLOT
                   "0 ENDBLK 0 ENDSEC 0 SECTION 2 ENTITIES "
                   "0 INSERT 2 SLOT 10 0 20 10 41 1.5 42 1.5 50 90 0 ENDSEC 0 EOF",
       2.25 * SLOT_AREA},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(drawings); i++)
    assert_close(port_area("a.DXF", dxf(drawings[i].words), NULL, NULL), drawings[i].area, 5e-4);
}

/* The outside, a port, a rod in it and a hole in the rod, far from the origin, with a centre line and a
 * label. */
static void test_dxf_nesting(void) {
  BlAlerts *notes = bl_alerts_new();
  const char *text =
      dxf(ENTITIES("0 CIRCLE 10 300 20 200 40 12 0 CIRCLE 10 300 20 200 40 50 0 CIRCLE 10 300 20 200 40 4 "
                   "0 CIRCLE 10 300 20 200 40 20 0 LINE 10 240 20 200 11 360 21 200 0 TEXT 1 Grain"));
  assert_close(port_area("a.dxf", text, NULL, notes), G_PI * (400 - 144 + 16), 5e-4);
  g_assert_nonnull(strstr(bl_alerts_find(notes, "drawing-outside")->message, "100 mm"));
  g_assert_nonnull(bl_alerts_find(notes, "drawing-ignored"));
  bl_alerts_free(notes);
}

static void test_dxf_fit_points(void) {
  g_autoptr(GString) words = g_string_new(ENTITIES("0 SPLINE 70 1 71 3 FITS"));
  for (int i = 0; i < 24; i++) {
    g_autofree char *point =
        g_strdup_printf("11 %f 21 %f FITS", 20 * cos(G_PI * i / 12), 20 * sin(G_PI * i / 12));
    g_string_replace(words, "FITS", point, 1);
  }
  assert_close(port_area("a.dxf", dxf(replaced(words->str, " FITS", "")), NULL, NULL), 400 * G_PI, 1e-3);
}

static void test_point_lists(void) {
  static const char *const squares[][2] = {
      {"x (mm),y (mm)\n10,10\n-10,10\n-10,-10\n10,-10\n", NULL},
      {"\xef\xbb\xbfPort\r\nNo.;Y [cm];X [cm]\r\n1;1,0;1,0\r\n2;-1,0;1,0\r\n3;-1,0;-1,0\r\n4;1,0;-1,0\r\n",
       "in"},
      {"10 10 0\n\n-10 10 0\n\n-10 -10 0\n\n10 -10 0\n\n10 10 0\n", "mm"},
      {"15\t15\n-10\t15\n-10\t-10\n15\t-10\n\n-5\t-5\n10\t-5\n10\t10\n-5\t10\n", "mm"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(squares); i++)
    assert_close(port_area("a.csv", squares[i][0], squares[i][1], NULL), 400.0, 1e-6);
}

static void test_refusals(void) {
  static const char *const faults[][3] = {
      {"a.dxf", ENTITIES("0 LINE 10 0 20 0 11 9 21 0 0 LINE 10 9 20 0 11 9 21 9"),
       "line 26: the outline is open at x = 9, y = 9"},
      {"a.dxf", MILLIMETRES "0 SECTION 2 ENTITIES 0 CIRCLE 40 5", "cut short"},
      {"a.dxf", ENTITIES("0 CIRCLE 40 nan"), "line 18"},
      {"a.dxf", ENTITIES("0 CIRCLE 40 5 210 1"), "x-y plane"},
      {"a.dxf", ENTITIES("0 CIRCLE 10 500 40 5"), "outside the grain"},
      {"a.dxf", ENTITIES("0 SPLINE 71 3 10 0 20 0"), "knots"},
      {"a.dxf", ENTITIES("0 TEXT"), "no closed outline"},
      {"a.dxf", "0 SECTION 2 ENTITIES 0 CIRCLE 40 5 0 ENDSEC 0 EOF", "no unit"},
      {"a.dxf", "0 BLOCK 2 A 0 INSERT 2 A 0 ENDBLK " ENTITIES("0 INSERT 2 A"), "nested"},
      {"a.txt", "1,1 -1,1 -1,-1", "a.txt"},
      {"a.csv", "x(mm);y(mm) 0;0 9;9 9;0 0;12", "crosses itself"},
  };
  BlMotor *motor = test_motor("grain.diameter=80 mm");
  uint64_t before = bl_part_hash(motor);
  for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
    BlError error;
    g_assert_false(load(motor, faults[i][0], dxf(faults[i][1]), NULL, NULL, &error));
    assert_says(error, faults[i][0]);
    assert_says(error, faults[i][2]);
    g_assert_cmpuint(bl_part_hash(motor), ==, before);
  }
  bl_part_free(motor);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/drawing/dxf-curves", test_dxf_curves);
  g_test_add_func("/drawing/dxf-nesting", test_dxf_nesting);
  g_test_add_func("/drawing/dxf-fit-points", test_dxf_fit_points);
  g_test_add_func("/drawing/point-lists", test_point_lists);
  g_test_add_func("/drawing/refusals", test_refusals);
  return g_test_run();
}
