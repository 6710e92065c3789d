/* Keeps results in step with a document: every edit reruns the motor, in draft while a drag lasts. The last
 * good results stay until better ones come.
 *
 * Signal "results" (): there are new results, or the pinned ones changed. Signal "geometry" (): a run has
 * given its assembly or burnback; it follows the results that came with them. */
#pragma once

#include "model/bl-document.h"
#include "model/bl-worker.h"
#include "plot/charts.h"

#define BL_TYPE_SIMULATION (bl_simulation_get_type())
G_DECLARE_FINAL_TYPE(BlSimulation, bl_simulation, BL, SIMULATION, GObject)

BlSimulation *bl_simulation_new(BlDocument *document);

/* The geometry cache of the whole program, for any job on any thread. Never freed. */
BlCache *bl_shared_cache(void);

void bl_simulation_run(BlSimulation *self);
void bl_simulation_stop(BlSimulation *self);
/* Shows complete results that came from elsewhere, until the next run. They count as the present motor's,
 * even if theirs has another solver. Takes the reference. */
void bl_simulation_adopt(BlSimulation *self, BlResults *results);
/* Borrowed; for its progress. */
BlWorker *bl_simulation_get_worker(BlSimulation *self);

/* Each is borrowed until the next signal, and may be NULL. The results are incomplete while a long run goes
 * on, or after Stop; then they have no summary. The geometry may be newer than the results. */
const BlResults *bl_simulation_get_results(BlSimulation *self);
const BlSummary *bl_simulation_get_summary(BlSimulation *self);
const BlBurnback *bl_simulation_get_burnback(BlSimulation *self);
const BlAssembly *bl_simulation_get_assembly(BlSimulation *self);

/* Whether the results are complete, and those of the document's motor as it now is. */
bool bl_simulation_is_current(BlSimulation *self);
/* Whether the assembly was made from the document's motor as it now is. */
bool bl_simulation_has_current_assembly(BlSimulation *self);

/* Keeps the present results for comparison, over edits and other motors. */
void bl_simulation_pin(BlSimulation *self);
void bl_simulation_unpin_all(BlSimulation *self);
bool bl_simulation_can_pin(BlSimulation *self);
/* Borrowed. */
const BlPinned *bl_simulation_get_pinned(BlSimulation *self, size_t *count);
/* The complete results that incomplete ones are replacing, borrowed; or NULL. */
const BlResults *bl_simulation_get_previous(BlSimulation *self);
