#include <burnline/scatter.h>

#include "core/table.h"
#include "search/statistics.h"
#include "study/study.h"

static BlStatistics statistics_of(GArray *array) {
  g_array_sort(array, bl_compare_doubles);
  const double *values = (const double *)(void *)array->data;
  size_t count = array->len;
  double mean = count ? 0 : NAN, squares = 0;
  for (size_t i = 0; i < count; i++)
    mean += (values[i] - mean) / (double)(i + 1);
  for (size_t i = 0; i < count; i++)
    squares += (values[i] - mean) * (values[i] - mean);
  return (BlStatistics){count,
                        mean,
                        count > 1 ? sqrt(squares / (double)(count - 1)) : NAN,
                        bl_sorted_quantile(values, count, 0),
                        bl_sorted_quantile(values, count, 0.025),
                        bl_sorted_quantile(values, count, 0.5),
                        bl_sorted_quantile(values, count, 0.975),
                        bl_sorted_quantile(values, count, 1)};
}

static const BlStudyRow *row_with(const BlStudy *study, size_t index, BlFigure figure) {
  const BlStudyRow *row = bl_study_sound_row(study, index);
  return row && !isnan(row->figures[figure]) ? row : NULL;
}

BlStatistics bl_scatter_figure(const BlStudy *study, BlFigure figure) {
  g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(double));
  for (size_t i = 0; i < study->rows->len; i++)
    if (row_with(study, i, figure))
      g_array_append_vals(values, &bl_study_row(study, i)->figures[figure], 1);
  return statistics_of(values);
}

BlStatistics bl_scatter_channel(const BlStudy *study, BlChannel channel, double time) {
  g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(double));
  for (size_t i = 0; i < study->rows->len; i++) {
    const BlStudyRow *row = bl_study_sound_row(study, i);
    if (!row)
      continue;
    bool thrust = channel == BL_CHANNEL_THRUST;
    double value = bl_table_at(row->times, thrust ? row->thrusts : row->pressures, row->sample_count, time);
    g_array_append_vals(values, &(double){thrust && time > row->times[row->sample_count - 1] ? 0 : value}, 1);
  }
  return statistics_of(values);
}

void bl_scatter_times(const BlStudy *study, double times[BL_SCATTER_TIMES]) {
  double end = 0;
  for (size_t i = 0; i < study->rows->len; i++) {
    const BlStudyRow *row = bl_study_sound_row(study, i);
    end = row ? fmax(end, row->times[row->sample_count - 1]) : end;
  }
  for (int i = 0; i < BL_SCATTER_TIMES; i++) {
    double share = (double)i / (BL_SCATTER_TIMES - 1);
    times[i] = end * 1.1 * share * share / (share + 0.1);
  }
}

BlChance bl_scatter_chance(const BlStudy *study) {
  BlChance chance = {.chance = NAN, .high = 1};
  for (size_t i = 0; i < study->rows->len; i++) {
    const BlStudyRow *row = bl_study_sound_row(study, i);
    chance.count += row != NULL;
    chance.over += row && row->figures[BL_FIGURE_PEAK_PRESSURE] > study->pressure_limit;
  }
  if (chance.count == 0)
    return chance;
  double n = (double)chance.count, p = (double)chance.over / n, pull = BL_Z_95 * BL_Z_95 / n;
  double centre = (p + pull / 2) / (1 + pull), half = sqrt(pull * p * (1 - p) + pull * pull / 4) / (1 + pull);
  chance.chance = p;
  chance.low = chance.over ? centre - half : 0;
  chance.high = fmin(centre + half, 1);
  return chance;
}

enum { MOST_COLUMNS = BL_STUDY_MAX_INPUTS + 1 };

/* Sums of products about the means, by Welford's update. The figure is the last column. */
static size_t gather_products(const BlStudy *study, BlFigure figure, double products[][MOST_COLUMNS]) {
  double means[MOST_COLUMNS] = {0}, away[MOST_COLUMNS];
  size_t count = 0;
  for (size_t i = 0; i < study->rows->len; i++) {
    const BlStudyRow *row = row_with(study, i, figure);
    count += row != NULL;
    for (size_t j = 0; row && j <= study->count; j++) {
      away[j] = (j < study->count ? row->values[j] : row->figures[figure]) - means[j];
      means[j] += away[j] / (double)count;
      for (size_t k = 0; k <= j; k++)
        products[k][j] = products[j][k] += away[j] * away[k] * (double)(count - 1) / (double)count;
    }
  }
  return count;
}

/* A joint regression, which chance likeness between the inputs' draws does not mislead. Inputs are
 * independent, so the squares of its standardised slopes part what it explains. */
bool bl_scatter_shares(const BlStudy *study, BlFigure figure, double *shares) {
  double products[MOST_COLUMNS][MOST_COLUMNS] = {{0}}, inverse[BL_STUDY_MAX_INPUTS * BL_STUDY_MAX_INPUTS];
  double with_figure[BL_STUDY_MAX_INPUTS], explained = 0, sum = 0;
  size_t size = study->count;
  if (gather_products(study, figure, products) < size + 3 || !(products[size][size] > 0))
    return false;
  for (size_t j = 0; j < size; j++) {
    double own = sqrt(fmax(products[j][j], DBL_MIN));
    with_figure[j] = products[j][size] / own / sqrt(products[size][size]);
    for (size_t k = 0; k < size; k++)
      inverse[j * size + k] = j == k ? 1 : products[j][k] / own / sqrt(fmax(products[k][k], DBL_MIN));
  }
  if (!bl_invert(inverse, size))
    return false;
  for (size_t j = 0; j < size; j++) {
    double slope = 0;
    for (size_t k = 0; k < size; k++)
      slope += inverse[j * size + k] * with_figure[k];
    explained += slope * with_figure[j];
    shares[j] = slope * slope;
    sum += shares[j];
  }
  for (size_t j = 0; j < size; j++)
    shares[j] *= sum > 0 ? explained / sum : 0;
  return true;
}
