// Times OpenBLAS on the symmetric matrix in the file "matrix". Writes each result and the four
// times, in the format of exchange.R, and prints the kernel that OpenBLAS chose.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

void dgemm_(char *, char *, int *, int *, int *, double *, double *, int *, double *, int *,
            double *, double *, int *);
void dsyrk_(char *, char *, int *, int *, double *, double *, int *, double *, double *, int *);
void dpotrf_(char *, int *, double *, int *, int *);
void dpotri_(char *, int *, double *, int *, int *);
char *openblas_get_config(void);

enum { PRODUCT, GRAM, CHOLESKY, INVERSE, WORKS };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static void save(const char *name, int rows, int columns, const double *values) {
  double shape[] = {rows, columns};
  FILE *file = fopen(name, "wb");
  fwrite(shape, sizeof(double), 2, file);
  fwrite(values, sizeof(double), (size_t)rows * columns, file);
  fclose(file);
}

// Fortran's upper triangle is our lower one. Returns LAPACK's status.
static int run(int work, int n, double *a, double *result) {
  double one = 1, zero = 0;
  int status = 0;
  if (work == PRODUCT) dgemm_("N", "N", &n, &n, &n, &one, a, &n, a, &n, &zero, result, &n);
  if (work == GRAM) dsyrk_("U", "T", &n, &n, &one, a, &n, &zero, result, &n);
  if (work >= CHOLESKY) dpotrf_("U", &n, memcpy(result, a, sizeof(double) * n * n), &n, &status);
  if (work == INVERSE && status == 0) dpotri_("U", &n, result, &n, &status);
  return status;
}

int main(void) {
  double shape[2], best[WORKS];
  FILE *file = fopen("matrix", "rb");
  if (!file || fread(shape, sizeof(double), 2, file) != 2) return 1;
  int n = shape[0];
  double *a = malloc(sizeof(double) * n * n), *result = malloc(sizeof(double) * n * n);
  if (fread(a, sizeof(double) * n, n, file) != (size_t)n) return 1;
  for (int work = 0; work < WORKS; work++) {
    best[work] = 1e9;
    for (double end = now() + 2, start; (start = now()) < end;) {
      if (run(work, n, a, result) != 0) return 1;
      double seconds = now() - start;
      if (seconds < best[work]) best[work] = seconds;
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i && work != PRODUCT; j++) {
        result[j * n + i] = work == CHOLESKY ? 0 : result[i * n + j];
      }
    }
    char name[] = {'r', 'e', 's', 'u', 'l', 't', '1' + work, 0};
    save(name, n, n, result);
  }
  save("seconds", 1, WORKS, best);
  puts(openblas_get_config());
}
