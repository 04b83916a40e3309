/* Each fast path against its plain twin, over whole runs. */
#include "support/suite.h"

static void expect_same_chain(cph_settings a, cph_settings b) {
    static const cph_quantity QUANTITIES[] = {CPH_ETA, CPH_PAIR_ENERGY, CPH_PRESSURE, CPH_KAPPA_A};
    cph_run *const first = finished(a);
    cph_run *const second = finished(b);
    const cph_side side = a.ensemble == CPH_GIBBS ? CPH_LIQUID : CPH_ONLY_BOX;
    for (size_t q = 0; q < CPH_COUNT(QUANTITIES); q++)
        RELATIVE(cph_run_estimate(first, side, QUANTITIES[q]).mean,
                 cph_run_estimate(second, side, QUANTITIES[q]).mean, 1e-10);
    cph_run_free(first);
    cph_run_free(second);
}

/* Shortcuts never change a decision, so with one seed all kernels follow one chain. That ends with
 * the first trajectory, in cycle 33, whose forces they round differently. */
static void kernels_make_the_same_decisions(void) {
    cph_settings states[] = {
        settings_for(CPH_GIBBS, cph_model_in_water(50, 500), 0.025, 200, 120, 10, 20),
        settings_for(CPH_GIBBS, cph_model_in_water(10, 12), 0.2, 3000, 80, 100, 200),
        settings_for(CPH_GIBBS, cph_model_in_water(8, 40), 0.02, 0, 60, 100, 200),
        settings_for(CPH_NVT, cph_model_in_water(10, 150), 0.09, 3000, 500, 100, 200),
        settings_for(CPH_NVT, cph_model_in_water(4, 40), 0.04, 0, 200, 100, 300),
    };
    states[3].moves = states[4].moves = CPH_MOVES_PAPER;
    for (cph_settings *s = states; s < states + CPH_COUNT(states); s++) {
        cph_settings other = *s;
        s->kernel = CPH_KERNEL_DIRECT;
        expect_same_chain(*s, other);
        other.kernel = CPH_KERNEL_PORTABLE;
        expect_same_chain(*s, other);
    }
}

static void lengths_scale_out(void) {
    const cph_settings small =
        settings_for(CPH_GIBBS, cph_model_in_water(50, 500), 0.025, 200, 100, 100, 200);
    cph_settings large = small;
    large.model.radius *= 3;
    large.model.bjerrum *= 3;
    large.salt /= 27;
    expect_same_chain(small, large);
}

static void expect_same_averages(cph_settings a, cph_settings b, cph_side side,
                                 cph_quantity quantity, double resolution) {
    b.seed++;
    cph_run *const first = finished(a);
    cph_run *const second = finished(b);
    const cph_quantity both[] = {quantity, CPH_MU_MACROION};
    for (size_t q = 0; q < CPH_COUNT(both); q++) {
        cph_estimate e = cph_run_estimate(first, side, both[q]);
        const cph_estimate other = cph_run_estimate(second, side, both[q]);
        e.error = hypot(e.error, other.error);
        SAMPLED(e, other.mean, q == 0 ? resolution * e.mean : 0.1);
    }
    cph_run_free(first);
    cph_run_free(second);
}

static void coupled_moves_give_the_papers_averages(void) {
    const cph_settings coupled =
        settings_for(CPH_GIBBS, cph_model_in_water(50, 500), 0.025, 200, 100, 2000, 10000);
    cph_settings paper = coupled;
    paper.moves = CPH_MOVES_PAPER;
    paper.equilibrate = 20000;
    paper.cycles = 60000;
    expect_same_averages(coupled, paper, CPH_LIQUID, CPH_ETA, 0.01);
}

/* The direct kernel has no cells, and so no walls that could bias a sweep. */
static void cells_give_the_averages_of_one_cell(void) {
    const cph_settings cells =
        settings_for(CPH_NVT, cph_model_in_water(50, 500), 0.035, 700, 700, 100, 1000);
    cph_settings direct = cells;
    direct.kernel = CPH_KERNEL_DIRECT;
    expect_same_averages(cells, direct, CPH_ONLY_BOX, CPH_PAIR_ENERGY, 0.004);
}

static void threads_change_nothing(void) {
    cph_settings settings =
        settings_for(CPH_GIBBS, cph_model_in_water(50, 500), 0.025, 200, 60, 100, 300);
    settings.replicas = 3;
    settings.threads = 1;
    cph_run *const serial = finished(settings);
    settings.threads = 3;
    cph_run *const parallel = finished(settings);
    CLOSE(cph_run_estimate(parallel, CPH_LIQUID, CPH_PRESSURE).mean,
          cph_run_estimate(serial, CPH_LIQUID, CPH_PRESSURE).mean, 0);
    CU_ASSERT(cph_run_estimate(serial, CPH_LIQUID, CPH_PRESSURE).scatter > 0);
    cph_run_free(serial);
    cph_run_free(parallel);
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(kernels_make_the_same_decisions),
                                 TEST(lengths_scale_out),
                                 TEST(coupled_moves_give_the_papers_averages),
                                 TEST(cells_give_the_averages_of_one_cell),
                                 TEST(threads_change_nothing),
                                 CU_TEST_INFO_NULL};
    return run_suite("twins", tests);
}
