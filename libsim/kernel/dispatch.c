#include "config.h"
#include "kernel/coulomb.h"
#include "kernel/force.h"

const cph_pair_kernel *cph_avx2_kernel_if_usable(void) {
#ifdef HAVE_AVX2
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return &cph_avx2_kernel;
#endif
    return NULL;
}

const cph_coulomb_kernel *cph_coulomb_kernel_beside(const cph_pair_kernel *kernel) {
#ifdef HAVE_AVX2
    if (kernel == &cph_avx2_kernel)
        return &cph_avx2_coulomb;
#endif
    (void)kernel;
    return &cph_portable_coulomb;
}

const cph_force_kernel *cph_force_kernel_beside(const cph_pair_kernel *kernel) {
#ifdef HAVE_AVX2
    if (kernel == &cph_avx2_kernel)
        return &cph_avx2_force;
#endif
    (void)kernel;
    return &cph_portable_force;
}
