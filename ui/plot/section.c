#include "plot/section.h"

#include "plot/contour.h"
#include "plot/hardware.h"
#include "plot/palette.h"
#include "plot/planes.h"

enum { SIDE_ROWS = 141, MOST_COLUMNS = 700, ACROSS_POINTS = 201 };

/* The samples reach this many radii from the axis. */
#define REACH 1.04

/* Samples of one plane of the field. */
typedef struct {
  const double *u, *v;
  size_t columns, rows;
  const BlFieldSample *samples;
} Slice;

struct BlSection {
  BlBurnback *field;
  BlHardware hardware;
  BlPlanes planes;
  double half_width;
  double heights[SIDE_ROWS];
  BlFieldSample *side;
};

static void spread(double *places, size_t count, double half_width) {
  for (size_t i = 0; i < count; i++)
    places[i] = half_width * (2.0 * i / (count - 1) - 1);
}

BlSection *bl_section_new(const BlBurnback *field, const BlMotor *motor) {
  const BlAssembly *assembly = bl_burnback_assembly(field);
  BlSection *section = g_new0(BlSection, 1);
  section->field = bl_burnback_ref(field);
  section->hardware = bl_hardware(assembly, motor);
  section->half_width = REACH * bl_assembly_radius(assembly);
  section->planes = bl_planes_choose(field, 2 * section->half_width / SIDE_ROWS, MOST_COLUMNS, NULL);
  spread(section->heights, SIDE_ROWS, section->half_width);
  size_t columns = section->planes.count;
  section->side = g_new(BlFieldSample, columns * SIDE_ROWS);
  for (size_t column = 0; column < columns; column++)
    for (size_t row = 0; row < SIDE_ROWS; row++)
      section->side[row * columns + column] =
          bl_burnback_sample(field, (BlVec){0, section->heights[row], section->planes.z[column]});
  return section;
}

void bl_section_free(BlSection *section) {
  if (!section)
    return;
  bl_burnback_unref(section->field);
  bl_hardware_clear(&section->hardware);
  bl_planes_clear(&section->planes);
  g_free(section->side);
  g_free(section);
}

static BlSectionFrame fit_hardware(const BlHardware *hardware, double width, double height) {
  double scale = fmin(width / (hardware->z_aft - hardware->z_head), height / (2 * hardware->radius));
  return (BlSectionFrame){(width - scale * (hardware->z_head + hardware->z_aft)) / 2, height / 2, scale};
}

BlSectionFrame bl_section_fit_side(const BlSection *section, double width, double height) {
  return fit_hardware(&section->hardware, width, height);
}

BlSectionFrame bl_section_fit_across(const BlSection *section, double width, double height) {
  double radius = bl_assembly_radius(bl_burnback_assembly(section->field));
  return (BlSectionFrame){width / 2, height / 2, fmin(width, height) / (2.16 * radius)};
}

static double web_at(const BlSection *section, const BlSectionLook *look, double z) {
  return look->webs ? bl_stations_value(section->field, look->webs, z) : look->web;
}

static void draw_contours(const BlSection *section, const BlSectionLook *look, const BlContourGrid *webs,
                          cairo_t *cr) {
  const BlTheme *theme = bl_theme(look->dark);
  bl_set_colour(cr, bl_colour_mix(theme->propellant, (BlColour){0.2, 0.1, 0}, 0.55), 0.75);
  cairo_set_line_width(cr, 0.7);
  for (int i = 1; i < look->contours; i++) {
    bl_contour_path(cr, webs, bl_burnback_web(section->field) * i / look->contours);
    cairo_stroke(cr);
  }
}

/* The two bounds of the propellant are outlined apart and intersected by clipping, which keeps the corners
 * between them sharp. `burnt` has a web for each column. */
static void draw_slice(const BlSection *section, const BlSectionLook *look, Slice slice, const double *burnt,
                       cairo_t *cr, BlSectionFrame frame) {
  const BlTheme *theme = bl_theme(look->dark);
  size_t count = slice.columns * slice.rows;
  g_autofree double *x = g_new(double, slice.columns);
  g_autofree double *y = g_new(double, slice.rows);
  g_autofree float *values = g_new(float, count);
  for (size_t i = 0; i < slice.columns; i++)
    x[i] = frame.x + frame.scale * slice.u[i];
  for (size_t i = 0; i < slice.rows; i++)
    y[i] = frame.y - frame.scale * slice.v[i];
  BlContourGrid grid = {x, y, slice.columns, slice.rows, values};

  cairo_save(cr);
  cairo_new_path(cr);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  for (size_t i = 0; i < count; i++)
    values[i] = -slice.samples[i].wall;
  bl_contour_path(cr, &grid, 0);
  cairo_clip(cr);

  for (size_t i = 0; i < count; i++)
    values[i] = slice.samples[i].web - (float)burnt[i % slice.columns];
  /* Just above zero, so that grains which abut are outlined apart. */
  bl_contour_path(cr, &grid, 1e-4 * section->half_width);
  bl_set_colour(cr, theme->propellant, 1);
  cairo_fill_preserve(cr);
  bl_set_colour(cr, theme->flame, 1);
  cairo_set_line_width(cr, 1.6);
  cairo_stroke_preserve(cr);
  cairo_clip(cr);

  for (size_t i = 0; i < count; i++)
    values[i] = slice.samples[i].web;
  draw_contours(section, look, &grid, cr);
  cairo_restore(cr);
}

static void fill_part(cairo_t *cr, BlColour colour) {
  bl_set_colour(cr, colour, 1);
  cairo_fill(cr);
}

static void rings_path(const GArray *rings, cairo_t *cr, BlSectionFrame frame) {
  const BlRing *all = (const BlRing *)rings->data;
  for (int side = -1; side <= 1; side += 2) {
    cairo_new_sub_path(cr);
    for (size_t i = 0; i < rings->len; i++)
      cairo_line_to(cr, frame.x + frame.scale * all[i].z, frame.y + side * frame.scale * all[i].inner);
    for (size_t i = rings->len; i-- > 0;)
      cairo_line_to(cr, frame.x + frame.scale * all[i].z, frame.y + side * frame.scale * all[i].outer);
  }
}

static void draw_hardware(const BlHardware *hardware, bool dark, cairo_t *cr, BlSectionFrame frame) {
  rings_path(hardware->nozzle, cr, frame);
  fill_part(cr, bl_theme(dark)->nozzle);
  rings_path(hardware->wall, cr, frame);
  fill_part(cr, bl_theme(dark)->metal);
}

void bl_section_draw_side(const BlSection *section, const BlSectionLook *look, cairo_t *cr,
                          BlSectionFrame frame) {
  const BlPlanes *planes = &section->planes;
  g_autofree double *burnt = g_new(double, planes->count);
  for (size_t i = 0; i < planes->count; i++)
    burnt[i] = web_at(section, look, planes->z[i]);
  draw_slice(section, look, (Slice){planes->z, section->heights, planes->count, SIDE_ROWS, section->side},
             burnt, cr, frame);
  draw_hardware(&section->hardware, look->dark, cr, frame);
}

void bl_section_draw_across(const BlSection *section, const BlSectionLook *look, double z, cairo_t *cr,
                            BlSectionFrame frame) {
  double places[ACROSS_POINTS], burnt[ACROSS_POINTS];
  spread(places, ACROSS_POINTS, section->half_width);
  for (size_t i = 0; i < ACROSS_POINTS; i++)
    burnt[i] = web_at(section, look, z);
  g_autofree BlFieldSample *samples = g_new(BlFieldSample, (size_t)ACROSS_POINTS * ACROSS_POINTS);
  bl_burnback_sample_planes(section->field, &z, 1, ACROSS_POINTS, section->half_width, samples, NULL);
  draw_slice(section, look, (Slice){places, places, ACROSS_POINTS, ACROSS_POINTS, samples}, burnt, cr, frame);
  BlRing ring;
  if (!bl_ring_at(section->hardware.wall, z, &ring))
    return;
  cairo_arc(cr, frame.x, frame.y, frame.scale * ring.outer, 0, 2 * G_PI);
  cairo_new_sub_path(cr);
  cairo_arc_negative(cr, frame.x, frame.y, frame.scale * ring.inner, 2 * G_PI, 0);
  fill_part(cr, bl_theme(look->dark)->metal);
}

/* A burning end face makes one station's perimeter large, so each station counts as the least of itself and
 * its neighbours. Of a stretch that ties, the middle is taken. */
double bl_section_telling_z(const BlSection *section) {
  size_t count = bl_burnback_station_count(section->field);
  const double *edges = bl_burnback_station_edges(section->field);
  g_autofree double *webs = g_new0(double, bl_burnback_patch_count(section->field));
  g_autofree BlStationState *states = g_new(BlStationState, count);
  bl_burnback_stations_at(section->field, webs, states);
  double longest = 0, from = edges[0], to = edges[count];
  for (size_t i = 2; i + 2 < count; i++) {
    double perimeter = INFINITY;
    for (size_t near = i - 2; near <= i + 2; near++)
      perimeter = fmin(perimeter, states[near].burning_perimeter);
    if (perimeter > 1.02 * longest) {
      longest = perimeter;
      from = edges[i];
      to = edges[i + 1];
    } else if (to == edges[i] && perimeter > 0.98 * longest) {
      to = edges[i + 1];
    }
  }
  return (from + to) / 2;
}

static void mark_cut(const BlSection *section, const BlSectionLook *look, double z, cairo_t *cr,
                     BlSectionFrame frame) {
  double reach = frame.scale * section->hardware.radius + 6;
  cairo_save(cr);
  bl_set_colour(cr, bl_theme(look->dark)->ink, 0.6);
  cairo_set_line_width(cr, 1);
  cairo_set_dash(cr, (const double[]){8, 3, 2, 3}, 4, 0);
  cairo_move_to(cr, round(frame.x + frame.scale * z) + 0.5, frame.y - reach);
  cairo_rel_line_to(cr, 0, 2 * reach);
  cairo_stroke(cr);
  cairo_restore(cr);
}

/* The cross-section goes beside the side view or under it, whichever leaves the side view larger without
 * making the cross-section small. */
void bl_section_draw(const BlSection *section, const BlSectionLook *look, cairo_t *cr, double width,
                     double height) {
  double margin = 0.04 * fmin(width, height) + 6, z = bl_section_telling_z(section);
  double wide = fmax(width - 2 * margin, 1), high = fmax(height - 2 * margin, 1);
  double disc = fmin(high, 0.27 * wide);
  BlSectionFrame side = bl_section_fit_side(section, fmax(wide - disc - margin, 1), high);
  BlSectionFrame across = bl_section_fit_across(section, disc, high);
  BlSectionFrame stacked = bl_section_fit_side(section, wide, 0.5 * high);
  double side_height = 2 * stacked.scale * section->hardware.radius;
  if (stacked.scale > side.scale && high - side_height - margin > 0.8 * disc) {
    disc = fmin(high - side_height - margin, 0.5 * wide);
    double top = (height - side_height - margin - disc) / 2;
    side = (BlSectionFrame){margin + stacked.x, top + side_height / 2, stacked.scale};
    across = (BlSectionFrame){width / 2, top + side_height + margin + disc / 2,
                              bl_section_fit_across(section, disc, disc).scale};
  } else {
    side = (BlSectionFrame){side.x + disc + 2 * margin, height / 2, side.scale};
    across = (BlSectionFrame){across.x + margin, height / 2, across.scale};
  }
  bl_section_draw_side(section, look, cr, side);
  mark_cut(section, look, z, cr, side);
  bl_section_draw_across(section, look, z, cr, across);
}

/* Adds the line in which a facet meets the plane x = 0, if it does. */
static void facet_path(BlFacet facet, cairo_t *cr, BlSectionFrame frame) {
  cairo_new_sub_path(cr);
  for (int i = 0; i < 3; i++) {
    BlVec a = facet.corners[i], b = facet.corners[(i + 1) % 3];
    if ((a.x > 0) == (b.x > 0))
      continue;
    BlVec crossing = bl_vec_mix(a, b, a.x / (a.x - b.x));
    cairo_line_to(cr, frame.x + frame.scale * crossing.z, frame.y - frame.scale * crossing.y);
  }
}

void bl_section_draw_preview(const BlAssembly *assembly, const BlMotor *motor, bool dark, cairo_t *cr,
                             double width, double height) {
  g_auto(BlHardware) hardware = bl_hardware(assembly, motor);
  BlSectionFrame frame = fit_hardware(&hardware, 0.92 * width, 0.92 * height);
  frame = (BlSectionFrame){frame.x + 0.04 * width, height / 2, frame.scale};
  draw_hardware(&hardware, dark, cr, frame);
  cairo_save(cr);
  cairo_set_line_width(cr, 2.5);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  for (int burning = 0; burning < 2; burning++) {
    for (size_t i = 0; i < bl_assembly_facet_count(assembly); i++) {
      BlFacet facet = bl_assembly_facet(assembly, i);
      if ((facet.kind == BL_SURFACE_BURNING) == burning)
        facet_path(facet, cr, frame);
    }
    bl_set_colour(cr, burning ? bl_theme(dark)->flame : bl_theme(dark)->inhibitor, 1);
    cairo_stroke(cr);
  }
  cairo_restore(cr);
}
