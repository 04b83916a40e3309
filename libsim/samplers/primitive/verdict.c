/* The questions that only a run of the primitive model raises. */
#include "samplers/findings.h"
#include "samplers/primitive/primitive.h"

#include <stdio.h>

/* Mean spacings. By then a macroion has left the cage of its first neighbors. */
static const double FAR_ENOUGH = 1;
static const double RESERVOIR_TOLERANCE = 0.01;
static const double ENOUGH_SAMPLES = 20; /* independent ones, of a number that fluctuates */
static const double TRACE = 0.5;         /* ions in the box, on average */

/* The mean square of the macroions' travel about their center of mass. */
static double square_travel(const cph_primitive *p) {
    const double count = (double)p->settings.particles;
    cph_vector drift = {0, 0, 0};
    double squares = 0;
    for (size_t i = 0; i < p->settings.particles; i++) {
        drift = cph_along(drift, 1 / count, p->macroions[i].travel);
        squares += cph_dot(p->macroions[i].travel, p->macroions[i].travel);
    }
    return fmax(squares - count * cph_dot(drift, drift), 0) / (count - 1);
}

/* Replicas start from independent configurations, so their squared travels add up. */
void cph_judge_travel(const cph_replicas *all, cph_finding *finding) {
    if (all->settings->particles == 1) {
        cph_judge(finding, CPH_UNKNOWN, NAN, "one macroion has no others to move among");
        return;
    }
    double squares = 0;
    bool partial = false;
    for (size_t r = 0; r < all->count; r++) {
        partial |= all->replica[r].sampler->tally[TRAVEL_IS_PARTIAL] != 0;
        squares += square_travel((const cph_primitive *)all->replica[r].sampler);
    }
    const double spacings =
        sqrt(squares / (double)all->count) / cbrt(CPH_SPHERE_VOLUME / all->settings->eta);
    const bool far_enough = spacings * sqrt((double)all->count) >= FAR_ENOUGH;
    if (!far_enough && partial)
        cph_judge(finding, CPH_UNKNOWN, NAN,
                  "the release that began this run did not follow the macroions' travel");
    else if (!far_enough)
        cph_judge(
            finding, CPH_DOUBTFUL, spacings,
            "the macroions traveled only %.2g mean spacings while sampling, so the averages "
            "and their errors are those of a few configurations: raise --cycles or --replicas",
            spacings);
    else
        cph_judge(finding, CPH_SOUND, spacings,
                  "the macroions traveled %.2g mean spacings while sampling", spacings);
}

static bool misses(cph_estimate reservoir, double wanted) {
    return fabs(reservoir.mean / wanted - 1) >
           RESERVOIR_TOLERANCE + 3 * reservoir.error / reservoir.mean;
}

/* Test insertions know nothing of the exchange, so they check it. */
static void judge_one_salt(const cph_replicas *all, cph_finding *finding) {
    const double fugacity = cph_replicas_estimate(all, CPH_ONLY_BOX, CPH_FUGACITY).mean;
    const cph_estimate mu = cph_replicas_estimate(all, CPH_ONLY_BOX, CPH_MU_SALT);
    const cph_estimate reservoir = cph_replicas_estimate(all, CPH_ONLY_BOX, CPH_RESERVOIR);
    const double gap = mu.mean - cph_dilute_mu_salt(fugacity);
    if (isnan(mu.error))
        cph_judge(finding, CPH_DOUBTFUL, gap,
                  "too few pairs of salt came and went to check mu_salt: raise --cycles");
    else if (fabs(gap) > 4 * mu.error)
        cph_judge(finding, CPH_DOUBTFUL, gap,
                  "mu_salt is %.2g kT from the reservoir's: equilibrate for longer", gap);
    else if (all->settings->salt_is == CPH_SALT_RESERVOIR && misses(reservoir, all->settings->salt))
        cph_judge(finding, CPH_DOUBTFUL, gap,
                  "the reservoir is %.2g %% from the one asked for: correct it by --fugacity",
                  100 * fabs(reservoir.mean / all->settings->salt - 1));
    else
        cph_judge(finding, CPH_SOUND, gap, "mu_salt is the reservoir's, within %.2g kT", mu.error);
}

static bool has_fluctuated(cph_estimate e) {
    return e.error > 0 && e.effective_samples >= ENOUGH_SAMPLES;
}

static bool is_trace(const cph_replicas *all, size_t species) {
    const cph_estimate held = cph_species_estimate(all, species, IN_SUSPENSION);
    return !(held.mean * cph_ions_per_micromolar(cph_primitive_of(all)) >= TRACE);
}

/* If a fixed charge has only traces beside its counterions, neutrality sets their number. */
static bool numbers_can_change(const cph_replicas *all) {
    const cph_composition *const c = &cph_primitive_of(all)->mixture.composition;
    size_t free_to_change = c->groups;
    for (size_t s = CPH_COUNTERION; s < c->kinds; s++)
        free_to_change += !is_trace(all, s);
    return free_to_change > 1;
}

/* False if there is something to doubt, which the finding then says. The reservoir's box knows
 * nothing of the insertions that set its activities, so it checks them. */
static bool species_is_sound(const cph_replicas *all, size_t species, cph_finding *finding) {
    const char *const name = cph_name_of_species(all->sample, all->settings, species);
    const cph_solution ions = cph_solution_of(all->sample, all->settings);
    const double wanted =
        cph_sum_classes(&all->sample->electrolyte, &ions).of[species - CPH_COUNTERION];
    const cph_estimate reservoir = cph_species_estimate(all, species, IN_RESERVOIR);
    const cph_estimate held = cph_species_estimate(all, species, IN_SUSPENSION);
    const double activity_error = cph_primitive_of(all)->reservoir.activity_error[species];
    if (!is_trace(all, species) && numbers_can_change(all) && !has_fluctuated(held))
        cph_judge(finding, CPH_DOUBTFUL, NAN,
                  "too few ions of %s came and went to trust their number: raise --cycles", name);
    else if (!is_trace(all, species) && activity_error > 2 * RESERVOIR_TOLERANCE)
        cph_judge(finding, CPH_DOUBTFUL, NAN,
                  "the activity of %s is uncertain by %.2g %%, since the ions pair up: raise "
                  "--ion-radius, or compare with another --seed",
                  name, 100 * activity_error);
    else if (wanted > 0 && misses(reservoir, wanted))
        cph_judge(finding, CPH_DOUBTFUL, NAN,
                  "the reservoir's %s is %.2g %% from what was asked for: the results are those of "
                  "the reservoir that they show",
                  name, 100 * fabs(reservoir.mean / wanted - 1));
    else
        return true;
    return false;
}

static void judge_real_ions(const cph_replicas *all, cph_finding *finding) {
    const cph_composition *const c = &cph_primitive_of(all)->mixture.composition;
    char traces[160] = "";
    for (size_t s = CPH_COUNTERION, length = 0; s < c->kinds; s++) {
        if (!species_is_sound(all, s, finding))
            return;
        if (c->species[s].exchanged && is_trace(all, s) && length < sizeof traces)
            length += (size_t)snprintf(traces + length, sizeof traces - length, "%s %s",
                                       length > 0 ? " and" : "; the box holds only a trace of",
                                       cph_name_of_species(all->sample, all->settings, s));
    }
    cph_judge(finding, CPH_SOUND, NAN, "%s, and the reservoir is the one asked for%s",
              numbers_can_change(all) ? "ions of each valence came and went"
                                      : "neutrality sets the number of counterions",
              traces);
}

void cph_judge_exchange(const cph_replicas *all, cph_finding *finding) {
    if (!cph_primitive_of(all)->open)
        cph_judge(finding, CPH_UNKNOWN, NAN, "no salt is exchanged");
    else if (cph_is_simple(all->sample))
        judge_one_salt(all, finding);
    else
        judge_real_ions(all, finding);
}

void cph_judge_titration(const cph_replicas *all, cph_finding *finding) {
    if (!cph_titrates(&all->sample->surface)) {
        cph_judge(finding, CPH_UNKNOWN, NAN, "the charge is fixed");
        return;
    }
    const cph_estimate charge = cph_replicas_estimate(all, CPH_ONLY_BOX, CPH_CHARGE);
    if (cph_replicas_step(all, TITRATION_STEP).accepted == 0)
        cph_judge(finding, CPH_UNKNOWN, NAN,
                  "no site ever changed, which is right only if the pH is far from every pK");
    else if (!has_fluctuated(charge))
        cph_judge(finding, CPH_DOUBTFUL, charge.effective_samples,
                  "the charge changed too seldom to trust its mean: raise --cycles");
    else
        cph_judge(finding, CPH_SOUND, charge.effective_samples,
                  "%.0f independent samples of the charge", charge.effective_samples);
}
