/* Thermodynamic identities, for seeded samples with any ions and any surface. The theory finds its
 * pressure, charge and ions as slopes of one free energy w, by linear response. Here those are
 * differenced once more, and must then agree. */
#include "base/random.h"
#include "base/reduced.h"
#include "checks/checks.h"
#include "real_samples.h"

static const double STEP = 1e-3; /* in pH, or in a logarithm */
/* A central difference errs by the step squared, times a third derivative of order 10. */
static const double DIFFERENCE_ERROR = 1e-4;
/* The cell is solved to 1e-9, and a difference divides that by the step. */
static const double SOLVER_ERROR = 1e-9 / 1e-3;

typedef struct {
    real_sample sample;
    double eta, salt;
} trial;

static double spread_over(cph_random *random, double least, double most) {
    return least * pow(most / least, cph_random_uniform(random));
}

static const char *any_salt(cph_random *random) {
    static const char *const SALTS[] = {"NaCl", "KCl", "CaCl2", "Na2SO4", "MgSO4", "LaCl3"};
    return SALTS[cph_random_index(random, CPH_COUNT(SALTS))];
}

/* The charge stays where the counterions are not so correlated that the model would fail. */
static trial random_trial(cph_random *random) {
    trial t = {.eta = spread_over(random, 1e-3, 0.3), .salt = spread_over(random, 1, 3e3)};
    real_sample *const s = &t.sample;
    s->radius = spread_over(random, 3, 100);
    s->ion_radius = cph_random_uniform(random) < 0.5 ? 0 : CPH_USUAL_ION_RADIUS;
    s->electrolyte = any_salt(random);
    s->background[0].formula = any_salt(random);
    s->background[0].concentration = spread_over(random, 0.1, 1e3);
    s->ph = 3 + 7 * cph_random_uniform(random);
    s->co2 = cph_random_uniform(random) < 0.3 && s->ph < 8 ? 420 : 0;
    const double sites = cph_sites_of_density(s->radius, spread_over(random, 0.005, 0.1));
    const size_t kind = cph_random_index(random, 4);
    if (kind == 0)
        s->charge = cph_random_uniform(random) < 0.5 ? sites : -sites;
    if (kind == 1 || kind == 3)
        s->groups[0] = (site_group){CPH_ACID, sites, 3 + 5 * cph_random_uniform(random)};
    if (kind == 2 || kind == 3)
        s->groups[1] = (site_group){CPH_BASE, sites, 5 + 5 * cph_random_uniform(random)};
    s->stern = kind > 0 && cph_random_uniform(random) < 0.5 ? spread_over(random, 0.2, 10) : 0;
    return t;
}

static state_and_ions solved(trial t) {
    return dialyzed_state(&t.sample, t.eta, t.salt);
}

static trial denser(trial t, double by) {
    t.eta *= exp(by);
    return t;
}

static trial saltier(trial t, double by) {
    t.salt *= exp(by);
    return t;
}

static trial more_basic(trial t, double by) {
    t.sample.ph += by / log(10);
    return t;
}

/* A gap between two sides, over what the differences can be trusted to. */
static double gap_over_error(double left, double right, double largest_term) {
    return fabs(left - right) / (DIFFERENCE_ERROR * fabs(right) + SOLVER_ERROR * largest_term);
}

/* At a fixed reservoir, d(osmotic pressure) = n d(mu_macroion). */
static double gibbs_duhem_gap(trial t) {
    const cph_state above = solved(denser(t, STEP)).state;
    const cph_state below = solved(denser(t, -STEP)).state;
    const double volume = CPH_SPHERE_VOLUME / t.eta;
    return gap_over_error(volume * (above.osmotic_pressure - below.osmotic_pressure) / (2 * STEP),
                          (above.mu_macroion - below.mu_macroion) / (2 * STEP),
                          1 + fabs(above.charge));
}

typedef trial variation(trial t, double by);

/* dw = (the signed charge) d(pH ln 10) - the sum of (the excess of an ion) d(ln of its activity).
 * The first term is there only for a surface that titrates. */
static double slope_of_w(trial t, variation *vary) {
    const state_and_ions here = solved(t);
    const state_and_ions above = solved(vary(t, STEP));
    const state_and_ions below = solved(vary(t, -STEP));
    const double reach = pow(1 + t.sample.ion_radius / t.sample.radius, 3);
    const double accessible = (1 - reach * t.eta) / (1 - t.eta); /* of the free volume */
    const double log_ph_ratio = (vary(t, 1).sample.ph - t.sample.ph) * log(10);
    double slope = t.sample.charge == 0 ? here.state.charge * log_ph_ratio : 0;
    for (size_t i = 0; i < here.ions.count; i++) {
        const cph_ion *const ion = &here.ions.ion[i];
        const double excess =
            per_macroion(&t.sample, t.eta, ion->held - accessible * ion->reservoir);
        slope -= excess * log(above.ions.ion[i].activity / below.ions.ion[i].activity) / (2 * STEP);
    }
    return slope;
}

/* Differences need a w that is smooth between their points. It is not where the variational
 * diameter meets its bound of 2a, nor where an unresolved trace is reported as 0. */
static bool is_smooth(trial t, variation *vary) {
    int at_bound = 0;
    for (int corner = 0; corner < 4; corner++) {
        const state_and_ions s =
            solved(vary(denser(t, corner < 2 ? STEP : -STEP), corner % 2 ? STEP : -STEP));
        at_bound += s.state.diameter_ratio == 1;
        for (size_t i = 0; i < s.ions.count; i++)
            if (s.ions.ion[i].held == 0 && s.ions.ion[i].reservoir > 0)
                return false;
    }
    return at_bound == 0 || at_bound == 4;
}

/* The osmotic pressure is n^2 dw/dn, so its slope by anything is n^2 d/dn of that of w. */
static double maxwell_gap(trial t, variation *vary) {
    if (!is_smooth(t, vary))
        return 0;
    const cph_state above = solved(vary(t, STEP)).state;
    const cph_state below = solved(vary(t, -STEP)).state;
    const double by_pressure =
        CPH_SPHERE_VOLUME / t.eta * (above.osmotic_pressure - below.osmotic_pressure) / (2 * STEP);
    const double by_ions =
        (slope_of_w(denser(t, STEP), vary) - slope_of_w(denser(t, -STEP), vary)) / (2 * STEP);
    return gap_over_error(by_ions, by_pressure, 1 + fabs(above.charge));
}

static double ph_gap(trial t) {
    return maxwell_gap(t, more_basic);
}

static double salt_gap(trial t) {
    return maxwell_gap(t, saltier);
}

static double net_charge(const trial *t, const state_and_ions *s, double *all) {
    double charge = s->state.charge;
    *all = fabs(charge);
    for (const cph_ion *ion = s->ions.ion; ion < s->ions.ion + s->ions.count; ion++) {
        charge += ion->valence * per_macroion(&t->sample, t->eta, ion->held);
        *all += fabs(ion->valence) * per_macroion(&t->sample, t->eta, ion->held);
    }
    return charge;
}

static double neutrality_gap(trial t) {
    const state_and_ions s = solved(t);
    double all = 0;
    const double charge = net_charge(&t, &s, &all);
    return fabs(charge) / (1e-9 * all);
}

/* The stated ions are those of a reservoir that has no pH. Monovalent ones of just one sign may
 * come on top of them. */
static double closing_gap(trial t) {
    const state_and_ions closed = sealed_state(&t.sample, t.eta, t.salt);
    real_sample salts = {.radius = t.sample.radius, .electrolyte = t.sample.electrolyte};
    salts.background[0] = t.sample.background[0];
    const cph_ion_list stated = dialyzed_state(&salts, CPH_MIN_ETA, t.salt).ions;
    double worst = 0;
    double least_surplus[2] = {0, 0}; /* of monovalent anions and cations */
    for (size_t i = 0; i < stated.count; i++) {
        const double surplus = closed.ions.ion[i].held / stated.ion[i].reservoir - 1;
        if (fabs(stated.ion[i].valence) == 1 && surplus > 0)
            least_surplus[stated.ion[i].valence > 0] += surplus;
        else
            worst = fmax(worst, fabs(surplus));
    }
    return fmax(worst, fmin(least_surplus[0], least_surplus[1])) / 1e-7;
}

void check_identities(harness *h) {
    static const struct {
        const char *name;
        double (*gap)(trial t);
    } IDENTITIES[] = {{"Gibbs-Duhem", gibbs_duhem_gap},
                      {"Maxwell's relation of pH and pressure", ph_gap},
                      {"Maxwell's relation of salt and pressure", salt_gap},
                      {"neutrality", neutrality_gap},
                      {"a closed sample holds what was stated", closing_gap}};
    const int trials = h->level == FULL ? 3000 : 100;
    compare_with(
        h, "thermodynamics",
        "each gap is over its own error: 1e-4 for a difference and 1e-6 of the charge for "
        "the cell's accuracy, 1e-9 for neutrality, and 1e-7 for the search for a reservoir");
    for (size_t i = 0; i < CPH_COUNT(IDENTITIES); i++) {
        cph_random random = cph_random_stream(2007, 0, 0);
        double worst = 0;
        for (int n = 0; n < trials; n++) {
            const double gap = IDENTITIES[i].gap(random_trial(&random));
            worst = isnan(worst) || gap <= worst ? worst : gap;
        }
        expect_between(h, worst, 0, 1, "%s: the worst of %d samples", IDENTITIES[i].name, trials);
    }
    cph_random random = cph_random_stream(2007, 0, 0);
    int left_out = 0;
    for (int n = 0; n < trials; n++) {
        const trial t = random_trial(&random);
        left_out += !is_smooth(t, more_basic) || !is_smooth(t, saltier);
    }
    show(h, left_out, "samples too near a kink for one of Maxwell's relations");
}
