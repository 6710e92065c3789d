#include "ballistics/record.h"
#include "core/table.h"

enum { FRAME_BUDGET = 64 << 20 };

BlResults *bl_record_new(const BlMotor *motor, const BlBurnback *burnback) {
  size_t stations = bl_burnback_station_count(burnback);
  BlResults *record = g_new(BlResults, 1);
  *record = (BlResults){.motor = bl_part_copy(motor),
                        .burnback = bl_burnback_ref(burnback),
                        .station_count = stations,
                        .frame_times = g_array_new(FALSE, FALSE, sizeof(double)),
                        .frames = g_ptr_array_new_with_free_func(g_atomic_rc_box_release),
                        .frame_stride = 1,

                        .peak_fluxes = g_new0(double, stations),
                        .alerts = bl_alerts_new()};
  g_atomic_ref_count_init(&record->references);
  for (size_t i = 0; i < BL_CHANNEL_COUNT; i++)
    record->channels[i] = g_array_new(FALSE, FALSE, sizeof(double));

  return record;
}

BlResults *bl_record_copy(const BlResults *record) {
  BlResults *copy = bl_record_new(record->motor, record->burnback);
  copy->complete = record->complete;
  for (size_t i = 0; i < BL_CHANNEL_COUNT; i++)
    g_array_append_vals(copy->channels[i], record->channels[i]->data, record->channels[i]->len);
  g_array_append_vals(copy->frame_times, record->frame_times->data, record->frame_times->len);
  for (size_t i = 0; i < record->frames->len; i++)
    g_ptr_array_add(copy->frames, g_atomic_rc_box_acquire(record->frames->pdata[i]));
  memcpy(copy->low, record->low, sizeof copy->low);
  memcpy(copy->high, record->high, sizeof copy->high);

  memcpy(copy->peak_fluxes, record->peak_fluxes, record->station_count * sizeof(double));
  memcpy(copy->impulse_before, record->impulse_before, sizeof copy->impulse_before);
  bl_alerts_append(copy->alerts, record->alerts);
  return copy;
}

static bool ends_at(const GArray *times, double time) {
  return times->len > 0 && g_array_index(times, double, times->len - 1) >= time;
}

void bl_record_add_sample(BlResults *record, const double *values) {
  bool replace = ends_at(record->channels[BL_CHANNEL_TIME], values[BL_CHANNEL_TIME]);
  for (size_t i = 0; i < BL_CHANNEL_COUNT; i++) {
    GArray *channel = record->channels[i];
    if (replace)
      g_array_index(channel, double, channel->len - 1) = values[i];
    else
      g_array_append_val(channel, values[i]);
  }
}

static size_t frame_size(const BlResults *record) {
  return BL_PROFILE_COUNT * record->station_count * sizeof(float);
}

float *bl_record_new_frame(const BlResults *record) {
  return g_atomic_rc_box_alloc0(frame_size(record));
}

static void remove_frame(BlResults *record, size_t index) {
  g_array_remove_index(record->frame_times, index);
  g_ptr_array_remove_index(record->frames, index);
}

static void widen_ranges(BlResults *record, const float *frame) {
  for (size_t profile = 0; profile < BL_PROFILE_COUNT; profile++) {
    const float *values = frame + profile * record->station_count;
    bool first = record->frames_offered == 0;
    float low = first ? values[0] : record->low[profile], high = first ? values[0] : record->high[profile];

#pragma omp simd reduction(min : low) reduction(max : high)
    for (size_t i = 0; i < record->station_count; i++) {
      low = MIN(low, values[i]);
      high = MAX(high, values[i]);
    }
    record->low[profile] = low;
    record->high[profile] = high;
  }
}

void bl_record_add_frame(BlResults *record, double time, float *frame) {
  widen_ranges(record, frame);
  if (record->frames->len * frame_size(record) > FRAME_BUDGET) {
    for (size_t i = 1; i < record->frames->len; i++)
      remove_frame(record, i);
    record->frame_stride *= 2;
  }
  bool provisional = record->frames->len > 1 && (record->frames_offered - 1) % record->frame_stride != 0;
  if (provisional || ends_at(record->frame_times, time))
    remove_frame(record, record->frames->len - 1);
  record->frames_offered++;
  g_array_append_val(record->frame_times, time);
  g_ptr_array_add(record->frames, frame);
}

BlResults *bl_results_ref(const BlResults *results) {
  BlResults *shared = (BlResults *)results;
  g_atomic_ref_count_inc(&shared->references);
  return shared;
}

void bl_results_unref(BlResults *results) {
  if (!results || !g_atomic_ref_count_dec(&results->references))
    return;
  bl_part_free(results->motor);
  bl_burnback_unref(results->burnback);
  for (size_t i = 0; i < BL_CHANNEL_COUNT; i++)
    g_array_unref(results->channels[i]);
  g_array_unref(results->frame_times);
  g_ptr_array_unref(results->frames);
  g_clear_pointer(&results->surface_field, bl_burnback_unref);
  g_free(results->peak_fluxes);
  bl_alerts_free(results->alerts);
  g_free(results);
}

const BlMotor *bl_results_motor(const BlResults *results) {
  return results->motor;
}

const BlBurnback *bl_results_burnback(const BlResults *results) {
  return results->burnback;
}

bool bl_results_complete(const BlResults *results) {
  return results->complete;
}

size_t bl_results_sample_count(const BlResults *results) {
  return results->channels[BL_CHANNEL_TIME]->len;
}

const double *bl_results_channel(const BlResults *results, BlChannel channel) {
  return (const double *)results->channels[channel]->data;
}

double bl_results_at(const BlResults *results, BlChannel channel, double time) {
  return bl_table_at(bl_results_channel(results, BL_CHANNEL_TIME), bl_results_channel(results, channel),
                     bl_results_sample_count(results), time);
}

void bl_results_profile_at(const BlResults *results, BlProfile profile, double time, double *values) {
  double share = 0;
  size_t index =
      bl_table_locate((const double *)results->frame_times->data, results->frames->len, time, &share);
  size_t offset = profile * results->station_count;
  const float *before = (const float *)results->frames->pdata[index] + offset;
  const float *after = (const float *)results->frames->pdata[index + (share > 0)] + offset;
  for (size_t i = 0; i < results->station_count; i++)
    values[i] = before[i] + share * ((double)after[i] - before[i]);
}

void bl_results_profile_range(const BlResults *results, BlProfile profile, double *low, double *high) {
  *low = results->low[profile];
  *high = results->high[profile];
}

const BlBurnback *bl_results_surface_field(const BlResults *results) {
  return results->surface_field;
}

void bl_results_surface_webs(const BlResults *results, double time, double *webs) {
  bl_results_profile_at(results, BL_PROFILE_WEB, time, webs);
}

static double frame_web(const BlResults *results, size_t frame, size_t station) {
  return ((const float *)results->frames->pdata[frame])[BL_PROFILE_WEB * results->station_count + station];
}

static double exposure_time(const BlResults *results, size_t station) {
  const double *times = (const double *)results->frame_times->data;
  double web = bl_burnback_exposure_web(results->surface_field, station);
  if (web <= 0)
    return 0;
  for (size_t i = 1; i < results->frames->len; i++) {
    double before = frame_web(results, i - 1, station), after = frame_web(results, i, station);
    if (after >= web)
      return times[i - 1] + (times[i] - times[i - 1]) * (web - before) / (after - before);
  }
  return bl_results_at(results, BL_CHANNEL_TIME, INFINITY);
}

void bl_results_exposure_times(const BlResults *results, double *times) {
  for (size_t i = 0; i < results->station_count; i++)
    times[i] = exposure_time(results, i);
}
