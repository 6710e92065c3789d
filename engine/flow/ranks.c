#include "flow/ranks.h"

#include "flow/domain.h"

#include <burnline/flow.h>

#include <p4est_base.h>
#include <string.h>

void bl_flow_start(void) {
  static const char *const launchers[] = {"OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK"};
  bool alone = true;
  for (size_t i = 0; i < G_N_ELEMENTS(launchers); i++)
    alone &= !g_getenv(launchers[i]);
  /* One process needs neither a daemon nor a network. */
  if (alone) {
    g_setenv("OMPI_MCA_ess_singleton_isolated", "1", FALSE);
    g_setenv("OMPI_MCA_pml", "ob1", FALSE);
    g_setenv("OMPI_MCA_btl", "self", FALSE);
    g_setenv("OMPI_MCA_oob_tcp_if_include", "lo", FALSE);
  }
  int provided = 0;
  MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
  sc_init(MPI_COMM_WORLD, 0, 0, NULL, SC_LP_SILENT);
  p4est_init(NULL, SC_LP_SILENT);
}

void bl_flow_end(void) {
  sc_finalize();
  MPI_Finalize();
}

bool bl_flow_leads(void) {
  return flow_rank() == 0;
}

bool bl_flow_agree(bool done, BlError *error) {
  int own = done ? INT_MAX : flow_rank(), first = 0;
  MPI_Allreduce(&own, &first, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
  BlError spare = {0};
  if (first != INT_MAX)
    MPI_Bcast(error ? error : &spare, sizeof spare, MPI_BYTE, first, MPI_COMM_WORLD);
  return first == INT_MAX;
}

int flow_rank(void) {
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  return rank;
}

int flow_rank_count(void) {
  int count = 0;
  MPI_Comm_size(MPI_COMM_WORLD, &count);
  return count;
}

void flow_sum_all(double *values, size_t count) {
  MPI_Allreduce(MPI_IN_PLACE, values, (int)count, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
}

double flow_sum(double value) {
  flow_sum_all(&value, 1);
  return value;
}

double flow_most(double value) {
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
  return value;
}

GArray *flow_gather(GArray *own) {
  int ranks = flow_rank_count(), count = (int)own->len;
  if (ranks == 1)
    return own;
  g_autofree int *counts = g_new(int, ranks), *starts = g_new0(int, ranks + 1);
  MPI_Allgather(&count, 1, MPI_INT, counts, 1, MPI_INT, MPI_COMM_WORLD);
  for (int rank = 0; rank < ranks; rank++)
    starts[rank + 1] = starts[rank] + counts[rank];
  GArray *all = g_array_new(FALSE, FALSE, g_array_get_element_size(own));
  g_array_set_size(all, (guint)starts[ranks]);
  MPI_Datatype item;
  MPI_Type_contiguous((int)g_array_get_element_size(own), MPI_BYTE, &item);
  MPI_Type_commit(&item);
  MPI_Allgatherv(own->data, count, item, all->data, counts, starts, item, MPI_COMM_WORLD);
  MPI_Type_free(&item);
  g_array_unref(own);
  return all;
}

void flow_broadcast(void *data, size_t size) {
  MPI_Bcast(data, (int)size, MPI_BYTE, 0, MPI_COMM_WORLD);
}

struct FlowHalo {
  GArray *sent, *received;
  int first_ghost;
  GByteArray *buffer;
  MPI_Request *requests;
};

static int compare_links(const void *a, const void *b) {
  const FlowLink *first = a, *second = b;
  return first->rank != second->rank ? first->rank - second->rank : flow_compare_keys(a, b);
}

void flow_links_sort(GArray *links) {
  g_array_sort(links, compare_links);
  FlowLink *all = (FlowLink *)(void *)links->data;
  guint count = 0;
  for (guint i = 0; i < links->len; i++)
    if (count == 0 || compare_links(&all[i], &all[count - 1]) != 0)
      all[count++] = all[i];
  g_array_set_size(links, count);
}

FlowHalo *flow_halo_new(GArray *sent, GArray *received, int first_ghost) {
  FlowHalo *halo = g_new(FlowHalo, 1);
  *halo = (FlowHalo){sent, received, first_ghost, g_byte_array_new(),
                     g_new(MPI_Request, 2 * (size_t)flow_rank_count())};
  return halo;
}

void flow_halo_free(FlowHalo *halo) {
  g_array_unref(halo->sent);
  g_array_unref(halo->received);
  g_byte_array_unref(halo->buffer);
  g_free(halo->requests);
  g_free(halo);
}

/* Starts one message for each rank in `links`, and returns how many. */
static int post(const GArray *links, guint8 *bytes, size_t size, bool sending, MPI_Request *requests) {
  const FlowLink *all = (const FlowLink *)(void *)links->data;
  int count = 0;
  for (guint first = 0, end = 0; first < links->len; first = end, count++) {
    while (end < links->len && all[end].rank == all[first].rank)
      end++;
    int length = (int)((end - first) * size);
    if (sending)
      MPI_Isend(bytes + first * size, length, MPI_BYTE, all[first].rank, 0, MPI_COMM_WORLD, &requests[count]);
    else
      MPI_Irecv(bytes + first * size, length, MPI_BYTE, all[first].rank, 0, MPI_COMM_WORLD, &requests[count]);
  }
  return count;
}

void flow_halo_exchange(FlowHalo *halo, void *items, size_t size) {
  if (halo->sent->len == 0)
    return;
  guint8 *bytes = items;
  int count = post(halo->received, bytes + halo->first_ghost * size, size, false, halo->requests);
  g_byte_array_set_size(halo->buffer, (guint)(halo->sent->len * size));
  for (guint i = 0; i < halo->sent->len; i++)
    memcpy(halo->buffer->data + i * size, bytes + g_array_index(halo->sent, FlowLink, i).cell * size, size);
  count += post(halo->sent, halo->buffer->data, size, true, halo->requests + count);
  MPI_Waitall(count, halo->requests, MPI_STATUSES_IGNORE);
}
