/* What a motor's firings say of its efficiencies, its burn rate and its throat (Cavallini, appendix H). */
#pragma once

#include <burnline/firings.h>

typedef struct BlReconstruction BlReconstruction;

/* From every firing in use. The motor must have one propellant. `cache` may be NULL. */
BlReconstruction *bl_reconstruction_new(const BlMotor *motor, BlCache *cache, BlJob *job, BlError *error);
void bl_reconstruction_free(BlReconstruction *reconstruction);

/* A firing is cut into this many equal steps of web, and each gives one value of every column. */
#define BL_RECONSTRUCTION_STEPS 20

typedef enum {
  BL_RECONSTRUCTED_TIME,
  BL_RECONSTRUCTED_WEB,
  BL_RECONSTRUCTED_PRESSURE,
  BL_RECONSTRUCTED_BURN_RATE,
  BL_RECONSTRUCTED_HUMP,
  BL_RECONSTRUCTED_THROAT,
  BL_RECONSTRUCTED_NOZZLE_EFFICIENCY, /* NAN without both signals */
  BL_RECONSTRUCTED_COUNT,
} BlReconstructedColumn;

const BlOutput *bl_reconstructed_output(BlReconstructedColumn column);

typedef struct {
  double combustion_efficiency;
  double nozzle_efficiency; /* NAN without both signals */
  double scale_factor;      /* the hump's mean */
  double first_throat, last_throat;
  double rms_error;           /* of the replay */
  const BlComparison *replay; /* the motor with all this applied, against the firing */
  double columns[BL_RECONSTRUCTED_COUNT][BL_RECONSTRUCTION_STEPS];
} BlReconstructed;

/* One for each firing in use. Borrowed. */
size_t bl_reconstruction_count(const BlReconstruction *reconstruction);
const BlReconstructed *bl_reconstruction_firing(const BlReconstruction *reconstruction, size_t index);
/* Their replays, ending with NULL. */
const BlComparison *const *bl_reconstruction_replays(const BlReconstruction *reconstruction);
const BlAlerts *bl_reconstruction_alerts(const BlReconstruction *reconstruction);

/* r = rate (p / at)^exponent through the burn rates of all the firings, at the reference temperature. */
typedef struct {
  double rate, at, exponent;
  double low_pressure, high_pressure; /* between which it was measured */
  bool exponent_found;                /* false if that range is too narrow, and the motor's own was kept */
  double scatter;                     /* of the rates about the law, as a root mean square fraction */
  BL_RESERVED;
} BlFoundLaw;

BlFoundLaw bl_reconstruction_law(const BlReconstruction *reconstruction);

/* One firing cannot tell a hump from a change of exponent, so the user chooses which to believe. */
typedef enum {
  BL_RATE_AS_HUMP,  /* the burn law stays, and every grain gets the hump against web */
  BL_RATE_AS_LAW,   /* the law above, and no such hump */
  BL_RATE_AS_TABLE, /* rates against pressure, for a propellant with plateaus */
} BlRateForm;

/* A copy of the motor with the burn rate, the efficiencies and the throat's wear, each the mean over the
 * firings. The caller owns it. */
BlMotor *bl_reconstruction_motor(const BlReconstruction *reconstruction, BlRateForm form, BlError *error);
