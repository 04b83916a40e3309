#include "measure/blocks.h"
#include "support/suite.h"

static const cph_recipe FIRST = {0, 2, false};

/* A first-order autoregressive series of unit variance, in column 0; column 1 is 3 times that. */
static void fill(cph_blocks *blocks, cph_random *random, double memory, double mean, int samples) {
    double x = sqrt(3) * cph_random_signed(random);
    cph_blocks_clear(blocks);
    for (int i = 0; i < samples; i++) {
        x = memory * x + sqrt(3 * (1 - memory * memory)) * cph_random_signed(random);
        cph_blocks_add(blocks, (double[]){mean + x, 3 * (mean + x)});
    }
}

static void errors_allow_for_correlation(void) {
    static const double MEMORIES[] = {0, 0.9, 0.99};
    enum { REPEATS = 100, SAMPLES = 20011 };
    cph_random random = cph_random_stream(1, 0, 0);
    cph_blocks blocks;
    CU_ASSERT_FATAL(cph_blocks_init(&blocks, 2, 0, CPH_MAX_BLOCKS));
    for (size_t m = 0; m < CPH_COUNT(MEMORIES); m++) {
        const double time = (1 + MEMORIES[m]) / (1 - MEMORIES[m]) / 2;
        double error = 0;
        for (int i = 0; i < REPEATS; i++) {
            fill(&blocks, &random, MEMORIES[m], 1e9, SAMPLES);
            const cph_estimate e = cph_pool_estimate(cph_pool_of_one(&blocks), FIRST);
            error += e.error / REPEATS;
            RELATIVE(e.effective_samples * 2 * e.correlation_time, SAMPLES, 1e-12);
        }
        /* Geyer's estimate errs on the high side, by several per cent for 100 samples. */
        RELATIVE(error, sqrt(2 * time / SAMPLES), 0.1);
    }
    cph_blocks_free(&blocks);
}

static void short_series_have_no_error(void) {
    cph_random random = cph_random_stream(2, 0, 0);
    cph_blocks blocks;
    CU_ASSERT_FATAL(cph_blocks_init(&blocks, 2, 0, CPH_MAX_BLOCKS));
    CU_ASSERT(isnan(cph_pool_estimate(cph_pool_of_one(&blocks), FIRST).mean));
    int refused = 0;
    for (int i = 0; i < 100; i++) {
        fill(&blocks, &random, 0.999, 0, i % 2 ? 300 : 5);
        refused += isnan(cph_pool_estimate(cph_pool_of_one(&blocks), FIRST).error) != 0;
    }
    CU_ASSERT(refused >= 90);
    cph_blocks_free(&blocks);
}

static void ratios_keep_their_covariance(void) {
    cph_random random = cph_random_stream(3, 0, 0);
    cph_blocks blocks;
    CU_ASSERT_FATAL(cph_blocks_init(&blocks, 2, 0, 64));
    fill(&blocks, &random, 0.5, 5, 1000);
    const cph_estimate ratio =
        cph_pool_estimate(cph_pool_of_one(&blocks), (cph_recipe){1, 0, false});
    CLOSE(ratio.mean, 3, 1e-13);
    CLOSE(ratio.error, 0, 1e-13);

    /* A slow factor that cancels leaves the ratio's own, independent noise. */
    cph_blocks_clear(&blocks);
    for (int i = 0; i < 4096; i++) {
        const double slow = 2 + i / 4096.0;
        cph_blocks_add(&blocks, (double[]){slow, slow * (3 + 0.01 * cph_random_signed(&random))});
    }
    const cph_estimate noisy =
        cph_pool_estimate(cph_pool_of_one(&blocks), (cph_recipe){1, 0, false});
    SAMPLED(noisy, 3, 2 * 0.01 / sqrt(3 * 4096));
    CLOSE(noisy.correlation_time, 0.5, 0.5);
    cph_blocks_free(&blocks);
}

static void exponentials_neither_overflow_nor_lose_a_replica(void) {
    cph_blocks blocks[2];
    for (int r = 0; r < 2; r++) {
        CU_ASSERT_FATAL(cph_blocks_init(&blocks[r], 1, 1, 64));
        cph_blocks_add(&blocks[r], (double[]){-HUGE_VAL});
        for (int i = 1; i < 100 * (r + 1); i++)
            cph_blocks_add(&blocks[r], (double[]){5000 + log(i)});
    }
    const cph_pool pool = {blocks, 2, sizeof *blocks};
    CLOSE(cph_pool_estimate(pool, (cph_recipe){0, 1, true}).mean,
          5000 + log((4950 + 19900) / 300.0), 1e-11);
    cph_blocks_free(&blocks[0]);
    cph_blocks_free(&blocks[1]);
}

/* Seed plus replica, or a seed cut to 32 bits, would make some of these equal. */
static void streams_are_distinct(void) {
    cph_random streams[] = {cph_random_stream(0, 0, 0), cph_random_stream(1, 0, 0),
                            cph_random_stream(0, 1, 0), cph_random_stream(0, 0, 1),
                            cph_random_stream((1ULL << 32) + 1, 0, 0)};
    for (size_t i = 0; i < CPH_COUNT(streams); i++)
        for (size_t j = 0; j < i; j++)
            CU_ASSERT(streams[i].state[0] != streams[j].state[0]);
}

int main(void) {
    const CU_TestInfo tests[] = {
        TEST(errors_allow_for_correlation), TEST(short_series_have_no_error),
        TEST(ratios_keep_their_covariance), TEST(exponentials_neither_overflow_nor_lose_a_replica),
        TEST(streams_are_distinct),         CU_TEST_INFO_NULL};
    return run_suite("statistics", tests);
}
