#include "config.h"
#include "kernel/kernel.h"

const cph_pair_kernel *cph_avx2_kernel_if_usable(void) {
#ifdef HAVE_AVX2
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return &cph_avx2_kernel;
#endif
    return NULL;
}
