/* What the ranks say to each other. Every call but the first two is collective. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

int flow_rank(void);
int flow_rank_count(void);

void flow_sum_all(double *values, size_t count);
double flow_sum(double value);
double flow_most(double value);
/* Every rank's items in turn. Frees `own`. */
GArray *flow_gather(GArray *own);
/* Copies rank 0's bytes to the others. */
void flow_broadcast(void *data, size_t size);

/* A cell that borders another rank's. */
typedef struct {
  uint64_t key;
  int rank, cell;
} FlowLink;

/* Brings copies of other ranks' cells up to date. */
typedef struct FlowHalo FlowHalo;

/* Sorts by rank and key, and drops repeats. */
void flow_links_sort(GArray *links);
/* From sorted FlowLinks, which it takes. The cells received are numbered in order from `first_ghost`. */
FlowHalo *flow_halo_new(GArray *sent, GArray *received, int first_ghost);
void flow_halo_free(FlowHalo *halo);
/* `items` has `size` bytes for each cell. */
void flow_halo_exchange(FlowHalo *halo, void *items, size_t size);
