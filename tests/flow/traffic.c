/* Preloaded into burnline-flow, this counts and times what each rank sends, through MPI's profiling
 * interface. */
#include <mpi.h>
#include <stdio.h>
#include <time.h>

static double messages, message_bytes, sums, sum_bytes, waiting;

static double processor_time(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static double size_of(int count, MPI_Datatype type) {
  int size = 0;
  PMPI_Type_size(type, &size);
  return (double)count * size;
}

int MPI_Isend(const void *buf, int count, MPI_Datatype datatype, int dest, int tag, MPI_Comm comm,
              MPI_Request *request) {
  messages++;
  message_bytes += size_of(count, datatype);
  return PMPI_Isend(buf, count, datatype, dest, tag, comm, request);
}

int MPI_Waitall(int count, MPI_Request array_of_requests[], MPI_Status *array_of_statuses) {
  waiting -= processor_time();
  int status = PMPI_Waitall(count, array_of_requests, array_of_statuses);
  waiting += processor_time();
  return status;
}

int MPI_Allreduce(const void *sendbuf, void *recvbuf, int count, MPI_Datatype datatype, MPI_Op op,
                  MPI_Comm comm) {
  sums++;
  sum_bytes += size_of(count, datatype);
  waiting -= processor_time();
  int status = PMPI_Allreduce(sendbuf, recvbuf, count, datatype, op, comm);
  waiting += processor_time();
  return status;
}

int MPI_Finalize(void) {
  fprintf(stderr, "rank: computed %.2f s; %.0f messages of %.0f bytes; %.0f reductions of %.0f bytes\n",
          processor_time() - waiting, messages, messages > 0 ? message_bytes / messages : 0, sums,
          sum_bytes / sums);
  return PMPI_Finalize();
}
