/* One step of the duct's flow. Each loop is free of branches, and is compiled for the vector units. */
#include "ballistics/duct.h"
#include "core/parallel.h"

static const double courant = 0.75;

BL_VECTORISED static void find_states(BlDuct *duct) {
  const BlDuct d = *duct;
  double fastest = 0, soundness = 0;
#pragma omp simd reduction(max : fastest) reduction(+ : soundness)
  for (size_t i = d.first; i < d.count; i++) {
    double mass = d.held.mass[i], constant = d.held.constant[i], capacity = d.held.capacity[i];
    double inverse = 1 / (mass * d.duct_shares[i] * constant * capacity);
    double per_moving = inverse * constant * capacity, per_mass = per_moving * d.duct_shares[i];
    double per_heats = inverse * mass * d.duct_shares[i], per_heat = constant * constant * per_heats;
    double velocity = d.held.momentum[i] * per_moving, kinetic = d.held.momentum[i] * velocity / 2;
    /* In a very fast jet the difference could be lost to truncation. */
    double work = bl_greater(d.held.energy[i] - kinetic, 1e-3 * kinetic) * per_heat;
    double signal = (fabs(velocity) + sqrt((1 + per_heat) * work * per_mass)) * d.per_length[i];
    d.states.density[i] = mass * d.per_volume[i];
    d.states.velocity[i] = velocity;
    d.states.pressure[i] = work * d.per_volume[i];
    d.states.constant[i] = constant * per_mass;
    d.states.heat[i] = capacity * capacity * per_heats;
    fastest = bl_greater(fastest, signal);
    soundness += signal;
  }
  duct->longest_step = isfinite(soundness) ? courant / fastest : NAN;
}

static BlGasState mirrored(BlGasState state) {
  state.velocity = -state.velocity;
  return state;
}

void bl_duct_refresh(BlDuct *duct) {
  find_states(duct);
  BlStates *states = &duct->states;
  BlStates ghosts = {states->density - 1, states->velocity - 1, states->pressure - 1, states->constant - 1,
                     states->heat - 1};
  BlGasState last = bl_states_get(states, duct->count - 1);
  bl_states_put(&ghosts, duct->first, mirrored(bl_states_get(states, duct->first)));
  bl_states_put(states, duct->count, duct->outside.density > 0 ? last : mirrored(last));
}

/* Half the monotonised central slope; none beside a step in area. */
static inline double half_slope(const double *value, double smooth) {
  double behind = value[0] - value[-1], ahead = value[1] - value[0];
  double low = bl_lesser(bl_greater(behind, ahead), 0), high = bl_greater(bl_lesser(behind, ahead), 0);
  return smooth * bl_greater(low, bl_lesser((behind + ahead) / 4, high));
}

/* A property of the gas, which the flow only carries. Apart from the rest, each loop fits the registers. */
BL_INLINE void predict_property(const BlDuct *d, const double *values, double *after, double *before,
                                double step) {
#pragma omp simd
  for (size_t i = d->first; i < d->count; i++) {
    double slope = half_slope(values + i, d->smooth[i] * d->smooth[i + 1]);
    double value = values[i] - step * d->per_length[i] * d->duct_shares[i] * d->states.velocity[i] * slope;
    after[i] = value - slope;
    before[i + 1] = value + slope;
  }
}

/* Each cell's state at its two faces, half a step on. */
BL_VECTORISED static void predict_faces(const BlDuct *duct, double step) {
  const BlDuct d = *duct;
#pragma omp simd
  for (size_t i = d.first; i < d.count; i++) {
    double smooth = d.smooth[i] * d.smooth[i + 1], share = d.duct_shares[i], reach = step * d.per_length[i];
    double density = d.states.density[i], velocity = d.states.velocity[i], pressure = d.states.pressure[i];
    double heat = d.states.heat[i];
    double d_density = half_slope(d.states.density + i, smooth),
           d_velocity = half_slope(d.states.velocity + i, smooth);
    double d_pressure = half_slope(d.states.pressure + i, smooth);
    double inverse = 1 / (density * share * heat), per_heat = inverse * density * share;
    double dilation = d_velocity + velocity * d.relative_spreads[i] / 2, feeding = step / 2 * d.per_volume[i];
    double added = d.sources.mass[i], carried = reach * share;
    double force = d.sources.momentum[i] - velocity * (added * share + d.drag[i] * density * fabs(velocity));
    double heating = d.sources.energy[i] + velocity * (velocity * added / 2 - d.sources.momentum[i]);
    double new_density = density + feeding * added - carried * (velocity * d_density + density * dilation);
    double new_pressure = pressure + feeding * heating * per_heat -
                          carried * (velocity * d_pressure + (1 + per_heat) * pressure * dilation);
    double new_velocity =
        velocity - reach * velocity * d_velocity + (feeding * force - carried * d_pressure) * inverse * heat;
    d.after.density[i] = bl_greater(new_density - d_density, density / 16);
    d.after.velocity[i] = new_velocity - d_velocity;
    d.after.pressure[i] = bl_greater(new_pressure - d_pressure, pressure / 16);
    d.before.density[i + 1] = bl_greater(new_density + d_density, density / 16);
    d.before.velocity[i + 1] = new_velocity + d_velocity;
    d.before.pressure[i + 1] = bl_greater(new_pressure + d_pressure, pressure / 16);
  }
  predict_property(&d, d.states.constant, d.after.constant, d.before.constant, step);
  predict_property(&d, d.states.heat, d.after.heat, d.before.heat, step);
}

/* Every face is done, so that the loops are whole vectors; the special ones are done again. In one loop, each
 * face would be too long a chain for the processor to overlap with the next. The fluxes' arrays hold what one
 * loop hands to the next. */
BL_VECTORISED static void slau2_fluxes(const BlDuct *duct) {
  const BlDuct d = *duct;
  const BlAmounts room = d.fluxes;
#pragma GCC ivdep
  for (size_t face = d.first; face < d.count; face++) {
    BlFaceScales scales = bl_face_scales(bl_states_get(&d.before, face), bl_states_get(&d.after, face));
    room.mass[face] = scales.sound;
    room.momentum[face] = scales.per_sound;
    room.energy[face] = scales.speed;
    room.constant[face] = scales.per_densities;
  }
#pragma GCC ivdep
  for (size_t face = d.first; face < d.count; face++) {
    BlCrossing crossing = bl_slau2(
        bl_states_get(&d.before, face), bl_states_get(&d.after, face),
        (BlFaceScales){room.mass[face], room.momentum[face], room.energy[face], room.constant[face]});
    room.mass[face] = crossing.mass;
    room.momentum[face] = crossing.pressure;
  }
#pragma GCC ivdep
  for (size_t face = d.first; face < d.count; face++)
    bl_fluxes_put(&d.fluxes, face,
                  bl_flux_upwind(bl_states_get(&d.before, face), bl_states_get(&d.after, face),
                                 (BlCrossing){room.mass[face], room.momentum[face]}),
                  d.face_areas[face]);
}

static void exact_fluxes(const BlDuct *duct) {
  for (size_t face = duct->first; face < duct->count; face++) {
    BlGasState state =
        bl_riemann_exact(bl_states_get(&duct->before, face), bl_states_get(&duct->after, face), 0);
    bl_fluxes_put(&duct->fluxes, face, bl_flux_of(state), duct->face_areas[face]);
  }
}

BL_INLINE void gain(const BlDuct *d, double *held, const double *fluxes, const double *sources, double step) {
#pragma omp simd
  for (size_t i = d->first; i < d->count; i++)
    held[i] += step * (fluxes[i] - fluxes[i + 1] + sources[i]);
}

/* The wall's push, p dA, uses the faces' own areas, so a gas at rest stays exactly at rest. */
BL_VECTORISED static void update_cells(const BlDuct *duct, double step) {
  const BlDuct d = *duct;
#pragma omp simd
  for (size_t i = d.first; i < d.count; i++) {
    double pressure = (d.after.pressure[i] + d.before.pressure[i + 1]) / 2;
    double velocity = (d.after.velocity[i] + d.before.velocity[i + 1]) / 2;
    double push = pressure * d.spreads[i] + d.step_forces[i] -
                  d.drag[i] * d.states.density[i] * velocity * fabs(velocity);
    d.held.momentum[i] +=
        step * (d.fluxes.momentum[i] - d.fluxes.momentum[i + 1] + push + d.sources.momentum[i]);
  }
  gain(&d, d.held.mass, d.fluxes.mass, d.sources.mass, step);
  gain(&d, d.held.energy, d.fluxes.energy, d.sources.energy, step);
  gain(&d, d.held.constant, d.fluxes.constant, d.sources.constant, step);
  gain(&d, d.held.capacity, d.fluxes.capacity, d.sources.capacity, step);
}

void bl_duct_step(BlDuct *duct, double step) {
  predict_faces(duct, step);
  bl_states_put(&duct->before, duct->first, mirrored(bl_states_get(&duct->after, duct->first)));
  if (duct->exact)
    exact_fluxes(duct);
  else
    slau2_fluxes(duct);
  bl_duct_special_fluxes(duct);
  update_cells(duct, step);
  duct->expelled_mass += step * duct->fluxes.mass[duct->count];
  duct->expelled_energy += step * duct->fluxes.energy[duct->count];
  bl_duct_refresh(duct);
}
