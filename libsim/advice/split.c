/* Two boxes that start alike can stay in a metastable state for longer than any run. Nothing in the
 * run shows that, so the integral theory is asked whether they should have split. */
#include "run/salt_source.h"
#include "samplers/findings.h"

#include <stdio.h>

static bool expect_of_closed(cph_theory *theory, const cph_settings *s, cph_phase_pair *pair) {
    cph_state uniform;
    cph_stability stability = CPH_STABLE;
    return cph_theory_state_at_salt(theory, s->eta, s->salt, &uniform, NULL) == CPH_OK &&
           cph_theory_stability(theory, &uniform, &stability, NULL) == CPH_OK &&
           (stability == CPH_STABLE ||
            cph_theory_flash(theory, s->eta, s->salt, pair, NULL) == CPH_OK);
}

static bool expect_of_open(cph_theory *theory, const cph_settings *s, cph_phase_pair *pair) {
    const double fugacity = cph_fugacity_in(cph_theory_sample(theory), s);
    cph_state uniform;
    cph_stability stability = CPH_STABLE;
    return cph_theory_state_at_fugacity(theory, s->eta, fugacity, &uniform, NULL) == CPH_OK &&
           cph_theory_stability(theory, &uniform, &stability, NULL) == CPH_OK &&
           (stability == CPH_STABLE ||
            cph_theory_boundary(theory, CPH_BINODAL, fugacity, pair, NULL) == CPH_OK);
}

/* Sets the pair to what the theory makes of the run's overall state. */
static bool expect_phases(const cph_run *run, cph_phase_pair *pair) {
    const cph_settings *const s = cph_run_settings(run);
    cph_theory *theory = NULL;
    pair->phases = 1;
    const bool known =
        cph_theory_of_sample(cph_run_sample(run), CPH_THEORY_INTEGRAL, &theory, NULL) == CPH_OK &&
        (s->salt_is == CPH_SALT_HELD ? expect_of_closed : expect_of_open)(theory, s, pair);
    cph_theory_free(theory);
    return known;
}

static void doubt_one_phase(const cph_run *run, const cph_phase_pair *expected,
                            cph_finding *finding) {
    const double vapor = 1 - cph_liquid_fraction(expected, cph_run_settings(run)->eta);
    double eta = 0;
    double salt = 0;
    cph_tie_line_middle(expected, &eta, &salt);
    char with_salt[32] = "";
    if (cph_run_settings(run)->salt_is == CPH_SALT_HELD)
        snprintf(with_salt, sizeof with_salt, " --salt %.4g", salt);
    cph_judge(finding, CPH_DOUBTFUL, vapor,
              "the integral theory expects two phases here, %.0f %% vapor by volume, so the run "
              "may be stuck in a metastable state. For the same two phases, run the middle of "
              "their tie line, --eta %.4g%s; near a critical point also use more "
              "particles",
              100 * vapor, eta, with_salt);
}

bool cph_run_split_finding(const cph_run *run, cph_finding *finding) {
    if (cph_run_settings(run)->ensemble != CPH_GIBBS)
        return false;
    finding->name = "split_found";
    cph_phase_pair expected;
    if (cph_run_phases(run) == 2)
        cph_judge(finding, CPH_SOUND, NAN, "the boxes left their uniform start");
    else if (!expect_phases(run, &expected))
        cph_judge(finding, CPH_UNKNOWN, NAN,
                  "the theory cannot say whether this state should split");
    else if (expected.phases == 1)
        cph_judge(finding, CPH_SOUND, NAN, "the integral theory expects one phase too");
    else
        doubt_one_phase(run, &expected, finding);
    return true;
}
