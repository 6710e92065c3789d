/* The motor's stations, and the bodies' rows summed onto them. */
#include "assembly/chamber.h"
#include "burnback/private.h"
#include "core/table.h"

static double row_height(const BlPlacedBody *body) {
  return bl_grid_length(body->grid) / body->tables->row_count;
}

static double body_radius(const BlPlacedBody *body) {
  return bl_grid_radius(body->grid, body->grid->rings - 1);
}

/* Every row's edges, and more where the chamber has no propellant. */
static void find_edges(BlBurnback *burnback) {
  double length = bl_assembly_length(burnback->assembly), shortest = length, longest = 0;
  g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(double));
  for (const BlPlacedBody *body = burnback->bodies; body < burnback->bodies + burnback->body_count; body++) {
    for (int row = 0; row <= body->tables->row_count; row++)
      g_array_append_val(marks, (double){body->head + row * row_height(body)});
    shortest = MIN(shortest, row_height(body));
    longest = MAX(longest, row_height(body));
  }
  g_array_append_val(marks, length);
  g_array_sort(marks, bl_compare_doubles);
  GArray *edges = g_array_new(FALSE, TRUE, sizeof(double));
  g_array_set_size(edges, 1);
  for (guint i = 0; i < marks->len; i++) {
    double last = g_array_index(edges, double, edges->len - 1), gap = g_array_index(marks, double, i) - last;
    int parts = gap < 0.02 * shortest ? 0 : (int)ceil(gap / MAX(1.01 * longest, length / 40));
    for (int part = 1; part <= parts; part++)
      g_array_append_val(edges, (double){last + gap * part / parts});
  }
  g_array_index(edges, double, edges->len - 1) = length;
  burnback->station_count = edges->len - 1;
  burnback->edges = (double *)(void *)g_array_free(edges, FALSE);
}

size_t bl_station_of_row(const BlBurnback *burnback, const BlPlacedBody *body, int row) {
  return bl_table_locate(burnback->edges, burnback->station_count + 1,
                         body->head + (row + 0.5) * row_height(body), NULL);
}

/* An overlap as slight as the edges that were merged does not count. */
static void link_row(BlBurnback *burnback, const BlPlacedBody *body, int row) {
  double height = row_height(body), from = body->head + row * height, total = 0;
  const double *edges = burnback->edges;
  guint first = burnback->links->len;
  for (size_t i = bl_table_locate(edges, burnback->station_count + 1, from, NULL);
       i < burnback->station_count && edges[i] < from + height; i++) {
    BlLink link = {row, i, MIN(edges[i + 1], from + height) - MAX(edges[i], from)};
    if (link.share > MIN(edges[i + 1] - edges[i], height) / 2 ||
        i == bl_station_of_row(burnback, body, row)) {
      g_array_append_val(burnback->links, link);
      total += link.share;
    }
  }
  for (guint i = first; i < burnback->links->len; i++)
    g_array_index(burnback->links, BlLink, i).share /= total;
}

static void line_station(BlBurnback *burnback, const BlPlacedBody *body, BlLink *link) {
  BlStation *station = &burnback->stations[link->station];
  const BlRow *row = &body->tables->rows[link->row];
  double height = row_height(body), bare = MIN(row->bare_length / height, 1);
  link->outermost = true;
  station->clearance = MAX(station->chamber_area * (1 - bare) - row->envelope / height, 0);
  station->exposure_web = isfinite(row->exposure_web) ? row->exposure_web : 0;
}

void bl_stations_lay_out(BlBurnback *burnback) {
  find_edges(burnback);
  size_t count = 0;
  const BlProfilePoint *profile = bl_assembly_chamber(burnback->assembly, &count);
  burnback->stations = g_new0(BlStation, burnback->station_count);
  for (size_t i = 0; i < burnback->station_count; i++) {
    double length = burnback->edges[i + 1] - burnback->edges[i];
    BlProfileStretch stretch = bl_profile_stretch(profile, count, burnback->edges[i], burnback->edges[i + 1]);
    burnback->stations[i] = (BlStation){stretch.volume / length, stretch.wall_area / length};
  }
  burnback->links = g_array_new(FALSE, FALSE, sizeof(BlLink));
  g_autofree double *widest = g_new0(double, burnback->station_count);
  for (BlPlacedBody *body = burnback->bodies; body < burnback->bodies + burnback->body_count; body++) {
    body->first_link = burnback->links->len;
    for (int row = 0; row < body->tables->row_count; row++)
      link_row(burnback, body, row);
    for (size_t i = body->first_link; i < burnback->links->len; i++) {
      size_t station = g_array_index(burnback->links, BlLink, i).station;
      widest[station] = MAX(widest[station], body_radius(body));
    }
  }
  for (size_t i = 0, b = 0; i < burnback->links->len; i++) {
    b += b + 1 < burnback->body_count && i == burnback->bodies[b + 1].first_link;
    BlLink *link = &g_array_index(burnback->links, BlLink, i);
    if (body_radius(&burnback->bodies[b]) == widest[link->station])
      line_station(burnback, &burnback->bodies[b], link);
  }
}

/* What is left in a row of a body. */
typedef struct {
  double volume, side_area, cover;
  bool blocked;
} RowState;

/* While summing, the fields hold: whether the station is open; propellant volume; burning area; wall cover.
 */
static void start_sums(const BlBurnback *burnback, BlStationState *states) {
  for (size_t i = 0; i < burnback->station_count; i++)
    states[i] = (BlStationState){1};
}

/* `link` walks through a body's links as its rows are added in order. */
static void add_row(const BlBurnback *burnback, size_t *link, int row, RowState state,
                    BlStationState *states) {
  for (; *link < burnback->links->len && g_array_index(burnback->links, BlLink, *link).row == row; ++*link) {
    const BlLink *to = &g_array_index(burnback->links, BlLink, *link);
    BlStationState *sum = &states[to->station];
    sum->port_area *= !(state.blocked && to->outermost);
    sum->gas_area += to->share * state.volume;
    sum->burning_perimeter += to->share * state.side_area;
    sum->wetted_perimeter += to->outermost ? to->share * state.cover : 0;
  }
}

static void finish_sums(const BlBurnback *burnback, BlStationState *states) {
  for (size_t i = 0; i < burnback->station_count; i++) {
    const BlStation *station = &burnback->stations[i];
    BlStationState sum = states[i];
    double per_length = 1 / (burnback->edges[i + 1] - burnback->edges[i]);
    double gas = MAX(station->chamber_area - sum.gas_area * per_length, 0), port = gas - station->clearance;
    double burning = sum.burning_perimeter * per_length, bare = MAX(1 - sum.wetted_perimeter * per_length, 0);
    states[i] = (BlStationState){port > 1e-6 * station->chamber_area ? sum.port_area * port : 0, gas, burning,
                                 burning + (bare > 1e-5 ? bare * station->wall_perimeter : 0)};
  }
}

void bl_burnback_stations_at(const BlBurnback *burnback, const double *patch_webs, BlStationState *states) {
  start_sums(burnback, states);
  for (const BlPlacedBody *body = burnback->bodies; body < burnback->bodies + burnback->body_count; body++) {
    const BlTables *tables = body->tables;
    const BlShareTable *share = tables->shares, *end = share + tables->share_count;
    size_t link = body->first_link;
    for (int row = 0; row < tables->row_count; row++) {
      RowState state = {0};
      double mean_web = 0;
      for (; share < end && share->row == row; share++) {
        double web = patch_webs[body->first_patch + share->patch];
        BlShareKnot left = bl_tables_share_at(tables, share, web);
        state = (RowState){state.volume + left.volume, state.side_area + left.side_area,
                           state.cover + left.cover};
        mean_web += share->weight * (web - tables->patches[share->patch].origin);
      }
      state.blocked = state.volume > 0 && mean_web < tables->rows[row].open_web;
      add_row(burnback, &link, row, state, states);
    }
  }
  finish_sums(burnback, states);
}

size_t bl_burnback_station_count(const BlBurnback *burnback) {
  return burnback->station_count;
}

const double *bl_burnback_station_edges(const BlBurnback *burnback) {
  return burnback->edges;
}

double bl_burnback_exposure_web(const BlBurnback *burnback, size_t station) {
  return burnback->stations[station].exposure_web;
}
