#include "combustion/root.h"

#include <math.h>

/* False position, with Anderson and Björck's scaling of the end that stays put. */
double bl_falling_root(BlFunction *function, void *data, double low, double high, double tolerance) {
  double kept = low, at_kept = function(low, data);
  if (at_kept <= 0)
    return low;
  double latest = high, at_latest = function(high, data);
  if (at_latest >= 0)
    return high;
  for (int i = 0; i < 200 && at_latest != 0; i++) {
    double x = latest - at_latest * (latest - kept) / (at_latest - at_kept), at_x = function(x, data);
    double shrink = 1 - at_x / at_latest, moved = fabs(x - latest);
    if (shrink > 1) {
      kept = latest;
      at_kept = at_latest;
    } else {
      at_kept *= shrink > 0.01 ? shrink : 0.5;
    }
    latest = x;
    at_latest = at_x;
    if (fabs(latest - kept) <= tolerance || (moved <= tolerance && shrink > 0.5))
      break;
  }
  return latest;
}
