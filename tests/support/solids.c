#include "support/solids.h"

static BlVec polar(double radius, int side, int sides, double z) {
  double step = 2 * G_PI / sides, angle = step * (side % sides), swell = sqrt(step / sin(step));
  return (BlVec){radius * swell * cos(angle), radius * swell * sin(angle), z};
}

static void add_quad(BlSoup *soup, BlVec a, BlVec b, BlVec c, BlVec d) {
  bl_soup_add(soup, a, b, c, BL_SURFACE_BURNING);
  bl_soup_add(soup, a, c, d, BL_SURFACE_BURNING);
}

BlSoup test_revolved(const double (*outline)[2], size_t count, int sides) {
  BlSoup soup = {0};
  for (size_t k = 0; k < count; k++) {
    const double *p = outline[k], *q = outline[(k + 1) % count];
    for (int i = 0; i < sides; i++)
      add_quad(&soup, polar(p[1], i, sides, p[0]), polar(p[1], i + 1, sides, p[0]),
               polar(q[1], i + 1, sides, q[0]), polar(q[1], i, sides, q[0]));
  }
  return soup;
}

BlSoup test_tube(double from, double to, double bore_radius, double radius, int sides) {
  return test_revolved(
      (const double[][2]){{from, bore_radius}, {from, radius}, {to, radius}, {to, bore_radius}}, 4, sides);
}

BlSoup test_lobed(double from, double to, double mean, double swing, int lobes, double radius, int sides) {
  BlSoup soup = {0};
  for (int i = 0; i < sides; i++)
    for (int k = 0; k < 4; k++) {
      BlVec p[4];
      for (int c = 0; c < 4; c++) {
        int side = i + (c == 1 || c == 2), corner = (k + c / 2) % 4;
        double lobed = mean + swing * cos(2 * G_PI * lobes * (side % sides) / sides);
        bool outer = corner == 1 || corner == 2;
        p[c] = polar(radius > 0 ? (outer ? radius : lobed) : (outer ? lobed : 0), side, sides,
                     corner < 2 ? from : to);
      }
      add_quad(&soup, p[0], p[1], p[2], p[3]);
    }
  return soup;
}

BlSoup test_box(BlVec low, BlVec high) {
  static const int faces[6][4] = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4},
                                  {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}};
  BlVec p[8];
  for (int c = 0; c < 8; c++)
    p[c] = (BlVec){c & 1 ? high.x : low.x, c & 2 ? high.y : low.y, c & 4 ? high.z : low.z};
  BlSoup soup = {0};
  for (int i = 0; i < 6; i++)
    add_quad(&soup, p[faces[i][0]], p[faces[i][1]], p[faces[i][2]], p[faces[i][3]]);
  return soup;
}

void test_soup_place(BlSoup *soup, BlVec about, double angle, double scale, BlVec by) {
  BlVec axis = bl_vec_unit(about);
  for (size_t i = 0; i < 3 * soup->count; i++) {
    BlVec *p = &soup->at[i / 3].p[i % 3];
    BlVec turned = bl_vec_step(bl_vec_scale(*p, cos(angle)), sin(angle), bl_vec_cross(axis, *p));
    *p = bl_vec_step(by, scale, bl_vec_step(turned, (1 - cos(angle)) * bl_vec_dot(axis, *p), axis));
  }
}

void test_soup_join(BlSoup *soup, BlSoup more, bool reversed) {
  for (size_t i = 0; i < more.count; i++)
    bl_soup_push(soup, reversed ? bl_triangle_reversed(more.at[i]) : more.at[i]);
  bl_soup_clear(&more);
}

BlMesh *test_mesh(BlSoup soup) {
  float *corners = g_new(float, 9 * soup.count);
  for (size_t i = 0; i < 3 * soup.count; i++) {
    BlVec p = soup.at[i / 3].p[i % 3];
    memcpy(corners + 3 * i, (float[]){(float)p.x, (float)p.y, (float)p.z}, 3 * sizeof(float));
  }
  BlError error;
  BlMesh *mesh = bl_mesh_new(corners, soup.count, &error);
  assert_ok(mesh, error);
  bl_soup_clear(&soup);
  return mesh;
}

void test_set_mesh(BlPart *owner, BlSoup soup, bool guess_unit) {
  BlMesh *mesh = test_mesh(soup);
  BlPart *part = bl_part_add(owner, "mesh");
  bl_part_set_mesh(part, mesh);
  bl_part_parse(part, "file", "part.stl", NULL, NULL);
  if (!guess_unit)
    bl_part_parse(part, "unit", "mm", NULL, NULL);
  bl_part_unset(owner, "diameter");
  bl_part_unset(owner, "length");
  bl_mesh_unref(mesh);
}

BlMotor *test_mesh_motor(BlSoup grain, BlSoup motor_case, const char *settings) {
  BlMotor *motor = bl_motor_new();
  test_set_mesh(bl_part_child(motor, "grain", 0), grain, false);
  if (motor_case.count > 0)
    test_set_mesh(bl_part_ensure(motor, "case"), motor_case, false);
  test_motor_apply(motor, settings);
  return motor;
}

BlAssembly *test_assembly(const BlMotor *motor) {
  BlError error;
  BlAssembly *assembly = bl_assembly_new(motor, NULL, &error);
  assert_ok(assembly, error);
  return assembly;
}

BlBurnback *test_burnback(const BlMotor *motor) {
  BlError error;
  BlBurnback *burnback = bl_burnback_new(motor, NULL, NULL, &error);
  assert_ok(burnback, error);
  return burnback;
}
