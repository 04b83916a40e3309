/* Every kernel that this processor runs, against scalar arithmetic. */
#include "box/grid.h"
#include "support/suite.h"

enum { MOST_SITES = 2100 };

static const cph_site ORIGIN = {0, 0, 0};

static void for_each_kernel(void (*test)(const cph_pair_kernel *, cph_sites, cph_random *),
                            int repeats) {
    const cph_pair_kernel *const kernels[] = {&cph_portable_kernel, cph_avx2_kernel_if_usable()};
    cph_sites sites = {0};
    CU_ASSERT_FATAL(cph_sites_allocate(&sites, MOST_SITES));
    for (size_t k = 0; k < CPH_COUNT(kernels) && kernels[k]; k++) {
        cph_random random = cph_random_stream(1, 0, 0);
        for (int i = 0; i < repeats; i++) {
            const size_t count = i < 70 ? (size_t)i : cph_random_index(&random, MOST_SITES);
            for (size_t j = 0; j < MOST_SITES; j++)
                cph_site_set(sites, j, cph_random_site(&random));
            test(kernels[k], cph_sites_part(sites, 0, count), &random);
        }
    }
    cph_sites_free(&sites);
}

static double distance(cph_sites sites, size_t i, cph_site center, double side) {
    return sqrt(cph_offset_square(cph_site_minus(cph_site_at(sites, i), center))) * side /
           CPH_TICKS;
}

static cph_weights plain_weights(cph_sites sites, cph_site center, const cph_yukawa *y, int power) {
    cph_weights w = {0, HUGE_VAL};
    for (size_t i = 0; i < sites.count; i++) {
        const double r = distance(sites, i, center, y->side);
        w.closest = fmin(w.closest, r);
        w.sum += r < y->cutoff ? exp(-y->kappa * (r - 2)) / r * pow(r - 2, power) : 0;
    }
    return w;
}

static cph_yukawa random_yukawa(cph_random *random) {
    cph_yukawa y = {between(random, 30, 200), between(random, 0.05, 5), 0};
    y.cutoff = fmin(2 + 20 / y.kappa, y.side / 2);
    return y;
}

static void collects_all_within_reach(const cph_pair_kernel *kernel, cph_sites sites,
                                      cph_random *random) {
    const cph_site center = cph_random_site(random);
    /* Exactly the distance of a site, where rounding could lose it. */
    const double reach = sites.count ? distance(sites, sites.count / 2, center, 1) : 0.3;
    cph_sites found = {0};
    CU_ASSERT_FATAL(cph_sites_allocate(&found, MOST_SITES + 1));
    found.count = 1;
    kernel->collect(&sites, center, reach, &found);
    uint64_t balance = 0;
    for (size_t i = 0; i < sites.count; i++)
        if (distance(sites, i, center, 1) <= reach)
            balance += 1 + (uint64_t)(sites.y[i] - center.y);
    for (size_t i = 1; i < found.count; i++)
        if (distance(found, i, ORIGIN, 1) <= reach)
            balance -= 1 + (uint64_t)found.y[i];
    CU_ASSERT(balance == 0 && found.count <= sites.count + 1);
    cph_sites_free(&found);
}

static void sums_are_exact(const cph_pair_kernel *kernel, cph_sites sites, cph_random *random) {
    const cph_yukawa y = random_yukawa(random);
    const cph_site center = cph_random_site(random);
    const cph_weights plain = plain_weights(sites, center, &y, 0);
    const cph_weights fast = kernel->weights(&sites, center, &y);
    RELATIVE(fast.sum, plain.sum, 3e-12);
    RELATIVE(1 / fast.closest, 1 / plain.closest, 1e-13);
    double moments[CPH_MOMENTS] = {0};
    const double closest = kernel->moments(&sites, &y, moments);
    RELATIVE(1 / closest, 1 / plain_weights(sites, ORIGIN, &y, 0).closest, 1e-13);
    for (int k = 0; k < CPH_MOMENTS && closest > 2.1; k++)
        RELATIVE(moments[k], plain_weights(sites, ORIGIN, &y, k).sum, 3e-11);
}

/* One pair at a time, so that no error can hide in a sum. The distance is good to 1e-13, which the
 * exponent of up to 40 multiplies. */
static void exponential_keeps_its_bound(const cph_pair_kernel *kernel, cph_sites sites,
                                        cph_random *random) {
    for (size_t i = 0; i < sites.count && i < 100; i++) {
        const cph_sites one = cph_sites_part(sites, i, 1);
        const double r = distance(one, 0, ORIGIN, 100);
        const cph_yukawa y = {100, 40 * cph_random_uniform(random) / r, 100};
        const double plain = plain_weights(one, ORIGIN, &y, 0).sum;
        RELATIVE(kernel->weights(&one, ORIGIN, &y).sum, plain, 3e-14 + 1e-13 * (1 + y.kappa * r));
        const cph_rough_yukawa rough = cph_rough_yukawa_of(&y);
        RELATIVE(kernel->rough_move(&one, ORIGIN, ORIGIN, &rough).after * CPH_TICKS / y.side, plain,
                 cph_rough_error(&y) / 2);
    }
}

static void rough_sums_keep_their_bound(const cph_pair_kernel *kernel, cph_sites sites,
                                        cph_random *random) {
    cph_yukawa y = random_yukawa(random);
    const cph_site from = cph_random_site(random);
    const cph_site to = cph_random_site(random);
    cph_rough_yukawa rough = cph_rough_yukawa_of(&y);
    const cph_rough_move move = kernel->rough_move(&sites, from, to, &rough);
    const cph_weights after = plain_weights(sites, to, &y, 0);
    const double per_tick = CPH_TICKS / y.side;
    if (!move.on_edge) {
        RELATIVE(move.before * per_tick, plain_weights(sites, from, &y, 0).sum,
                 cph_rough_error(&y));
        RELATIVE(move.after * per_tick, after.sum, cph_rough_error(&y));
    }
    if (sites.count == 0)
        return;
    RELATIVE(move.closest_square, pow(after.closest * per_tick, 2), CPH_ROUGH_SQUARE_ERROR);
    y.cutoff = after.closest;
    rough = cph_rough_yukawa_of(&y);
    CU_ASSERT(kernel->rough_move(&sites, from, to, &rough).on_edge);
    CU_ASSERT(kernel->rough_move(&sites, to, from, &rough).on_edge);
}

static void filter(void) {
    for_each_kernel(collects_all_within_reach, 500);
}

static void sums(void) {
    for_each_kernel(sums_are_exact, 300);
}

static void exponential(void) {
    for_each_kernel(exponential_keeps_its_bound, 300);
}

static void single_precision(void) {
    for_each_kernel(rough_sums_keep_their_bound, 300);
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(filter), TEST(sums), TEST(exponential),
                                 TEST(single_precision), CU_TEST_INFO_NULL};
    return run_suite("kernels", tests);
}
