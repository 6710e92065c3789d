/* Loops spread over threads. */
#pragma once

#include <burnline/job.h>
#include <stddef.h>

enum { BL_MAX_THREADS = 64 };

typedef void BlTask(void *data, size_t index);

/* Calls `task` once for each index below `count`, in no fixed order. Each index must write only what is its
 * own, so that the result is the same for any thread count. False if the job was cancelled, and then some
 * indices were skipped. */
bool bl_parallel_for(const BlJob *job, size_t count, BlTask *task, void *data);

/* A job for one task of such a loop: it is cancelled with `parent`, and has its own progress and threads. */
BlJob *bl_job_new_within(const BlJob *parent, int threads);

/* Compiles a function for several instruction sets, one of which is chosen when the program starts.
 * ARM always has its vector unit, and ThreadSanitizer cannot run the resolver. */
#if defined(__x86_64__) && defined(__gnu_linux__) && !defined(__SANITIZE_THREAD__) && !defined(__clang__)
#define BL_VECTORISED __attribute__((target_clones("default", "avx2", "avx512f")))
#else
#define BL_VECTORISED
#endif

/* For the helpers of such a function, which gain its instruction set only by being inlined. */
#if defined(__GNUC__)
#define BL_INLINE static inline __attribute__((always_inline))
#else
#define BL_INLINE static inline
#endif
