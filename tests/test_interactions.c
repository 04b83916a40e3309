#include "screening/screening.h"
#include "support/oracle.h"
#include "support/suite.h"

enum { STATES = 200 };

static plain_box random_box(cph_random *random) {
    plain_box b = {cph_model_in_water(between(random, 2, 200), between(random, 1, 2000)), 0, 0, 0};
    b.macroions = round(between(random, 2, 1000));
    b.volume = b.macroions * CPH_SPHERE_VOLUME / between(random, 1e-4, 0.4);
    b.salt = b.macroions * b.model.valence * between(random, 0.01, 100);
    return b;
}

static cph_contents contents_of(const plain_box *b) {
    return (cph_contents){b->macroions, b->salt, b->volume};
}

static plain_box changed(plain_box b, cph_contents change, double times) {
    b.macroions += times * change.macroions;
    b.salt += times * change.salt;
    b.volume += times * change.volume;
    return b;
}

static void energies_follow_the_paper(void) {
    cph_random random = cph_random_stream(1, 0, 0);
    for (int i = 0; i < STATES; i++) {
        const plain_box b = random_box(&random);
        const cph_system system = cph_system_of(&b.model);
        const double kappa = cph_kappa(&system, contents_of(&b));
        RELATIVE(kappa, plain_kappa(&b), 1e-14);
        RELATIVE(cph_pair_potential(&system, kappa, 2.5), plain_potential(&b, 2.5), 1e-12);
        RELATIVE(cph_volume_energy(&system, contents_of(&b)), (double)plain_volume_energy(&b),
                 1e-12);
    }
}

static double along(cph_contents gradient, cph_contents step) {
    return gradient.macroions * step.macroions + gradient.salt * step.salt +
           gradient.volume * step.volume;
}

static void derivatives_match_differences(void) {
    cph_random random = cph_random_stream(2, 0, 0);
    for (int i = 0; i < 3 * STATES; i++) {
        const plain_box b = random_box(&random);
        const cph_system system = cph_system_of(&b.model);
        const cph_contents c = contents_of(&b);
        const cph_contents step = {(i % 3 == 0) * c.macroions, (i % 3 == 1) * c.salt,
                                   (i % 3 == 2) * c.volume};
        const double h = 1e-5;
        const plain_box up = changed(b, step, h);
        const plain_box down = changed(b, step, -h);
        const double energy =
            (double)(plain_volume_energy(&up) - plain_volume_energy(&down)) / (2 * h);
        CLOSE(along(cph_volume_energy_gradient(&system, c), step), energy,
              1e-9 * (fabs(energy) + cph_microions(&system, c)));
        CLOSE(along(cph_log_kappa_gradient(&system, c), step),
              log(plain_kappa(&up) / plain_kappa(&down)) / (2 * h), 1e-9);
    }
}

static void changes_match_differences(void) {
    cph_random random = cph_random_stream(3, 0, 0);
    for (int i = 0; i < STATES; i++) {
        plain_box b = random_box(&random);
        b.salt *= i % 4 != 0;
        b.macroions *= i % 5 != 0;
        const cph_system system = cph_system_of(&b.model);
        const cph_contents change = {1, 0.01 * b.salt * cph_random_signed(&random),
                                     0.01 * b.volume * cph_random_signed(&random)};
        const plain_box after = changed(b, change, 1);
        const cph_plasma plasma = cph_plasma_of(&system, contents_of(&b));
        CLOSE(cph_volume_energy_change(&system, &plasma, change),
              (double)(plain_volume_energy(&after) - plain_volume_energy(&b)),
              1e-14 * fabs((double)plain_volume_energy(&after)));
    }
}

/* Here E_vol is 1e16 kT, so a difference of two values would be all rounding. */
static void small_changes_survive_a_huge_energy(void) {
    const cph_model model = cph_model_in_water(1000, 1000);
    const cph_system system = cph_system_of(&model);
    const cph_contents c = cph_contents_of(&system, 0.01, 1e6, 1e7);
    const cph_plasma plasma = cph_plasma_of(&system, c);
    CLOSE(cph_volume_energy_change(&system, &plasma, (cph_contents){.salt = 1}),
          cph_volume_energy_gradient(&system, c).salt, 1e-10);
}

int main(void) {
    const CU_TestInfo tests[] = {TEST(energies_follow_the_paper),
                                 TEST(derivatives_match_differences),
                                 TEST(changes_match_differences),
                                 TEST(small_changes_survive_a_huge_energy), CU_TEST_INFO_NULL};
    return run_suite("interactions", tests);
}
