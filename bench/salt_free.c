/* A long-ranged potential, where every pair counts, beside the processor's own limit. */
#include "bench.h"
#include "config.h"
#include "kernel/kernel.h"

#ifdef HAVE_AVX2
#include <immintrin.h>

/* Single-precision 1/sqrt(x) per second. Each distance needs one, whatever else is done. */
__attribute__((target("avx2,fma"))) static double peak_inverse_roots(void) {
    enum { REPEATS = 50000000 };
    __m256 x = _mm256_set1_ps(2);
    const double before = cpu_seconds();
    for (int i = 0; i < REPEATS; i++) {
        __asm__ volatile("" : "+x"(x));
        const __m256 inverse = _mm256_div_ps(x, _mm256_sqrt_ps(x));
        __asm__ volatile("" : : "x"(inverse));
    }
    return 8.0 * REPEATS / (cpu_seconds() - before);
}

/* Vector multiply-adds per second, in independent chains. */
__attribute__((target("avx2,fma"))) static double peak_multiply_adds(void) {
    enum { REPEATS = 100000000, CHAINS = 10 };
    __m256 x[CHAINS] = {{0}};
    const __m256 half = _mm256_set1_ps(0.5F);
    const double before = cpu_seconds();
    for (int i = 0; i < REPEATS; i++) {
#pragma GCC unroll 10
        for (int k = 0; k < CHAINS; k++) {
            x[k] = _mm256_fmadd_ps(x[k], half, half);
            __asm__ volatile("" : "+x"(x[k]));
        }
    }
    return (double)CHAINS * REPEATS / (cpu_seconds() - before);
}

static void compare_with_peak(double pairs_per_second) {
    if (!cph_avx2_kernel_if_usable())
        return;
    const double multiply_adds = peak_multiply_adds();
    const double roots = peak_inverse_roots();
    detail("the vector units do %.1f G multiply-adds of 8 floats a second: the time of %.0f for 8 "
           "pairs",
           multiply_adds / 1e9, 8 * multiply_adds / pairs_per_second);
    detail("and %.2f G inverse roots a second, one of which every pair needs: %.0f %% of that is "
           "reached",
           roots / 1e9, 100 * pairs_per_second / roots);
}
#else
static void compare_with_peak(double pairs_per_second) {
    (void)pairs_per_second;
}
#endif

void bench_salt_free(void) {
    cph_settings settings =
        cph_settings_default(CPH_NVT, cph_model_in_water(CPH_WATER_BJERRUM / 0.0222, 40), 0.01, 0);
    settings.particles = 600;
    cph_run *const run = equilibrated(settings, 300);
    /* Each move meets every other macroion twice, and the sum that ends a cycle meets each pair. */
    const double pairs = 2.5 * 600 * 599;
    rounds rate = {0};
    for (size_t i = 0; i < ROUNDS; i++)
        add_round(&rate, pairs / seconds_per_cycle(run, 1000) / 1e9);
    report("Salt-free, 600 macroions: G pairs a second", rate, NO_TARGET, 0);
    compare_with_peak(1e9 * median(rate));
    cph_run_free(run);
}
