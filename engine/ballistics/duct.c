/* A duct's memory, shape and contents. */
#include "ballistics/duct.h"

#include <glib.h>

enum { ARRAYS = 42, LANES = 8 };

/* Every array has room for the faces and for a ghost before the first cell. */
static double *take(double **next, size_t stride) {
  *next += stride;
  return *next - stride;
}

static BlAmounts take_amounts(double **next, size_t stride) {
  double *first = take(next, 5 * stride);
  return (BlAmounts){first, first + stride, first + 2 * stride, first + 3 * stride, first + 4 * stride};
}

static BlStates take_states(double **next, size_t stride) {
  BlAmounts arrays = take_amounts(next, stride);
  return (BlStates){arrays.mass, arrays.momentum, arrays.energy, arrays.constant, arrays.capacity};
}

BlDuct *bl_duct_new(size_t count) {
  /* An odd number of cache lines apart, so that the arrays do not crowd the same sets. */
  size_t stride = (((count + 2) / LANES + 1) | 1) * LANES;
  BlDuct *duct = g_new(BlDuct, 1);
  *duct =
      (BlDuct){count, .stepped_from = count, .steps = g_new(size_t, count),
               .memory = g_aligned_alloc0(ARRAYS * stride + LANES, sizeof(double), LANES * sizeof(double))};
  double *next = duct->memory + LANES;
  double **plain[] = {&duct->lengths,    &duct->areas,       &duct->volumes,          &duct->drag,
                      &duct->face_areas, &duct->spreads,     &duct->smooth,           &duct->per_length,
                      &duct->per_volume, &duct->duct_shares, &duct->relative_spreads, &duct->step_forces};
  for (size_t i = 0; i < G_N_ELEMENTS(plain); i++)
    *plain[i] = take(&next, stride);
  duct->held = take_amounts(&next, stride);
  duct->sources = take_amounts(&next, stride);
  duct->fluxes = take_amounts(&next, stride);
  duct->states = take_states(&next, stride);
  duct->before = take_states(&next, stride);
  duct->after = take_states(&next, stride);
  return duct;
}

void bl_duct_free(BlDuct *duct) {
  if (!duct)
    return;
  g_aligned_free(duct->memory);
  g_free(duct->steps);
  g_free(duct);
}

static double area_change(const BlDuct *duct, size_t face) {
  if (face <= duct->first || face >= duct->count)
    return 0;
  return fabs(duct->areas[face] - duct->areas[face - 1]) / MIN(duct->areas[face], duct->areas[face - 1]);
}

/* A large change of area, or a small one that stands alone. The exit cone is always smooth. */
static bool is_step(const BlDuct *duct, size_t face) {
  if (duct->throat > 0 && face >= duct->stepped_from)
    return face <= duct->throat;
  double change = area_change(duct, face);
  return change > 0.1 ||
         (change > 0.02 && change > 2 * fmax(area_change(duct, face - 1), area_change(duct, face + 1)));
}

/* At a step each cell meets a face of its own area, except just after the throat. */
static double area_met(const BlDuct *duct, size_t cell, size_t face) {
  bool own = duct->smooth[face] == 0 && !(face == duct->throat && cell == face && face > 0);
  return own ? duct->areas[cell] : duct->face_areas[face];
}

static void shape_faces(BlDuct *duct) {
  const double *areas = duct->areas;
  duct->step_count = 0;
  for (size_t face = duct->first + 1; face < duct->count; face++) {
    bool step = is_step(duct, face);
    duct->smooth[face] = !step;
    duct->step_forces[face] = 0;
    duct->face_areas[face] = step ? MIN(areas[face - 1], areas[face]) : (areas[face - 1] + areas[face]) / 2;
    if (step)
      duct->steps[duct->step_count++] = face;
  }
  if (duct->throat > 0)
    duct->face_areas[duct->throat] = duct->throat_area;
  duct->smooth[duct->first] = duct->smooth[duct->count] = 1;
  duct->step_forces[duct->first] = 0;
  duct->face_areas[duct->first] = areas[duct->first];
  duct->face_areas[duct->count] = areas[duct->count - 1];
}

void bl_duct_shape(BlDuct *duct) {
  shape_faces(duct);
  for (size_t i = duct->first; i < duct->count; i++) {
    duct->spreads[i] = area_met(duct, i, i + 1) - area_met(duct, i, i);
    duct->relative_spreads[i] = duct->spreads[i] / duct->areas[i];
    duct->per_length[i] = 1 / duct->lengths[i];
    duct->per_volume[i] = 1 / duct->volumes[i];
    duct->duct_shares[i] = duct->areas[i] * duct->lengths[i] * duct->per_volume[i];
  }
  duct->shaped_first = duct->first;
}

/* When the wall at the head moves, the cells that it passed share their gas out afresh, at rest. */
static void move_head(BlDuct *duct) {
  size_t from = duct->shaped_first, last = MAX(from, duct->first);
  double *arrays[] = {duct->held.mass, duct->held.energy, duct->held.constant, duct->held.capacity};
  double old_volume = 0, new_volume = 0;
  for (size_t i = from; i <= last; i++)
    old_volume += 1 / duct->per_volume[i];
  for (size_t i = duct->first; i <= last; i++)
    new_volume += duct->volumes[i];
  for (size_t k = 0; k < G_N_ELEMENTS(arrays); k++) {
    double pooled = 0;
    for (size_t i = from; i <= last; i++)
      pooled += arrays[k][i];
    for (size_t i = duct->first; i <= last; i++)
      arrays[k][i] = pooled * duct->volumes[i] / new_volume;
  }
  for (size_t i = duct->first; i <= last; i++) {
    duct->held.momentum[i] = 0;
    duct->per_volume[i] = new_volume / (old_volume * duct->volumes[i]);
    duct->duct_shares[i] = 1;
    bl_states_put(&duct->states, i, bl_states_get(&duct->states, from));
  }
}

void bl_duct_reshape(BlDuct *duct) {
  if (duct->first != duct->shaped_first)
    move_head(duct);
  for (size_t i = duct->first; i < duct->count; i++) {
    double growth = duct->volumes[i] * duct->per_volume[i] - 1;
    double work = duct->states.pressure[i] * duct->volumes[i] * growth / ((1 + growth) * (1 + fabs(growth)));
    duct->held.energy[i] -= work;
    duct->work += work;
    duct->held.momentum[i] *= duct->areas[i] * duct->lengths[i] / (duct->volumes[i] * duct->duct_shares[i]);
  }
  bl_duct_shape(duct);
  bl_duct_refresh(duct);
}

void bl_duct_set(BlDuct *duct, size_t cell, BlGasState state) {
  double mass = duct->held.mass[cell] = state.density * duct->volumes[cell];
  double momentum = duct->held.momentum[cell] = mass * duct->duct_shares[cell] * state.velocity;
  duct->held.energy[cell] = state.heat * state.pressure * duct->volumes[cell] + momentum * state.velocity / 2;
  duct->held.constant[cell] = mass * state.constant;
  duct->held.capacity[cell] = mass * state.constant * state.heat;
}

BlGas bl_state_total(BlGasState state, double *total_pressure) {
  double temperature = state.pressure / (state.density * state.constant);
  double total = temperature + state.velocity * state.velocity / (2 * (state.heat + 1) * state.constant);
  *total_pressure = state.pressure * pow(total / temperature, state.heat + 1);
  return bl_gas(bl_state_gamma(&state), state.constant, total);
}

void bl_duct_clear_sources(BlDuct *duct) {
  const BlAmounts *sources = &duct->sources;
  for (size_t i = 0; i < duct->count; i++)
    sources->mass[i] = sources->momentum[i] = sources->energy[i] = sources->constant[i] =
        sources->capacity[i] = 0;
}

void bl_duct_add_source(BlDuct *duct, size_t cell, const BlGasMix *mix, double share) {
  duct->sources.mass[cell] += share * mix->mass;
  duct->sources.energy[cell] += share * mix->enthalpy;
  duct->sources.constant[cell] += share * mix->constant;
  duct->sources.capacity[cell] += share * (mix->cp - mix->constant);
}

static double sum(const double *values, size_t from, size_t end) {
  double total = 0;
  for (size_t i = from; i < end; i++)
    total += values[i];
  return total;
}

double bl_duct_mass(const BlDuct *duct, size_t end) {
  return sum(duct->held.mass, duct->first, end);
}

double bl_duct_energy(const BlDuct *duct, size_t end) {
  return sum(duct->held.energy, duct->first, end);
}
