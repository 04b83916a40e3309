/* The life of a cph_theory, and its single states. */
#include "phase/theory.h"

#include "crystal/crystal.h"

#include <stdlib.h>

/* False if there was no memory for the free energy. */
static bool set_phase(cph_theory *theory, cph_phase *phase, cph_phase_kind kind,
                      cph_free_energy *free_energy) {
    *phase = (cph_phase){theory->screening, free_energy, &theory->failure, kind};
    if (free_energy)
        free_energy->progress = &theory->progress;
    return free_energy != NULL;
}

/* A surface that titrates may have next to none of its sites charged. Tables that are laid around
 * this value reach from no repulsion to that of the largest spheres. */
static const double TYPICAL_TITRATED_COULOMB = 1e5;

static cph_status add_phases(cph_theory *theory, cph_error *error) {
    const double bare = cph_bare_coulomb(&theory->screening->system);
    const double coulomb = cph_titrates(&theory->screening->sample.surface)
                               ? fmin(bare, TYPICAL_TITRATED_COULOMB)
                               : bare;
    bool complete =
        set_phase(theory, &theory->variational, CPH_FLUID, cph_variational_create(coulomb)) &&
        set_phase(theory, cph_fluid_of(theory), CPH_FLUID, theory->fluid_kind->create(coulomb));
    for (size_t i = CPH_FIRST_CRYSTAL; complete && i < CPH_PHASES; i++) {
        const cph_phase_kind kind = (cph_phase_kind)i;
        complete = set_phase(theory, &theory->phases[kind], kind, cph_crystal_create(kind));
    }
    return complete ? CPH_OK : cph_out_of_memory(error);
}

cph_status cph_theory_create(const cph_model *model, cph_approximation approximation,
                             cph_theory **theory, cph_error *error) {
    *theory = NULL;
    if (cph_model_check(model, error) != CPH_OK)
        return CPH_BAD_INPUT;
    const cph_sample sample = cph_sample_of(model);
    return cph_theory_of_sample(&sample, approximation, theory, error);
}

const cph_sample *cph_theory_sample(const cph_theory *theory) {
    return &theory->screening->sample;
}

cph_status cph_theory_of_sample(const cph_sample *sample, cph_approximation approximation,
                                cph_theory **theory, cph_error *error) {
    *theory = NULL;
    if (!cph_fluid_kind_of(approximation))
        return CPH_FAIL(error, CPH_BAD_INPUT, "unknown approximation %d", (int)approximation);

    if (cph_screening_check(sample, error) != CPH_OK)
        return CPH_BAD_INPUT;

    cph_theory *const created = calloc(1, sizeof *created);
    if (!created)
        return cph_out_of_memory(error);
    created->approximation = approximation;
    created->fluid_kind = cph_fluid_kind_of(approximation);
    cph_status status = cph_screening_create(sample, &created->screening, error);
    if (status == CPH_OK)
        status = add_phases(created, error);
    if (status == CPH_OK)
        *theory = created;
    else
        cph_theory_free(created);
    return status;
}

static void free_phase(const cph_phase *phase) {
    if (phase->free_energy)
        phase->free_energy->destroy(phase->free_energy);
}

void cph_theory_free(cph_theory *theory) {
    if (!theory)
        return;
    for (size_t kind = 0; kind < CPH_PHASES; kind++)
        free_phase(&theory->phases[kind]);
    free_phase(&theory->variational);
    cph_screening_free(theory->screening);
    free(theory);
}

cph_status cph_theory_outcome(cph_theory *theory, bool solved, const char *task, cph_error *error) {
    const char *const cause = theory->failure.latest.message;
    cph_status status = CPH_OK;
    if (theory->progress.cancelled)
        status =
            CPH_FAIL(error, CPH_CANCELLED, "cancelled while finding %s", theory->progress.task);
    else if (theory->failure.out_of_memory)
        status = cph_out_of_memory(error);
    else if (!solved)
        status = CPH_FAIL(error, CPH_FAILED, "cannot find %s: %s", task,
                          *cause ? cause : "no convergence");
    theory->failure = (cph_failure){{""}, false};
    return status;
}

void cph_theory_monitor(cph_theory *theory, cph_monitor *monitor, void *context) {
    theory->progress.monitor = monitor;
    theory->progress.context = context;
}

void cph_theory_begin(cph_theory *theory, const char *task) {
    cph_progress_begin(&theory->progress, task);
}

cph_status cph_theory_finish(cph_theory *theory, bool solved, cph_error *error) {
    return cph_theory_end(theory, cph_theory_outcome(theory, solved, theory->progress.task, error));
}

cph_status cph_theory_end(cph_theory *theory, cph_status status) {
    cph_progress_end(&theory->progress);
    return status;
}

/* If it is dialyzed, `salt` is the fugacity. */
static cph_status find_state(cph_theory *theory, bool dialyzed, cph_phase_kind kind, double eta,
                             double salt, cph_state *state, cph_error *error) {
    if ((unsigned)kind >= CPH_PHASES)
        return CPH_FAIL(error, CPH_BAD_INPUT, "unknown phase %d", (int)kind);
    const double most = kind == CPH_FLUID ? CPH_MAX_ETA : cph_lattice_of(kind).most_eta;
    if (cph_check_ranges(&(cph_range){"eta", eta, CPH_MIN_ETA, CPH_MAX_ETA}, 1, error) != CPH_OK ||
        cph_check_salt_of(theory->screening, dialyzed, salt, error) != CPH_OK)
        return CPH_BAD_INPUT;
    if (eta > most)
        return CPH_FAIL(error, CPH_FAILED, "spheres do not fit into %s above eta %g",
                        cph_phase_name(kind), most);
    const cph_phase *const phase = &theory->phases[kind];
    const bool solved =
        (dialyzed ? cph_state_at_fugacity : cph_state_at_salt)(phase, log(eta), salt, state) &&
        cph_is_reliable(phase, state);
    state->eta = eta;
    return cph_theory_outcome(theory, solved, "the state", error);
}

cph_status cph_theory_phase_at_salt(cph_theory *theory, cph_phase_kind phase, double eta,
                                    double salt, cph_state *state, cph_error *error) {
    return find_state(theory, false, phase, eta, salt, state, error);
}

cph_status cph_theory_phase_at_fugacity(cph_theory *theory, cph_phase_kind phase, double eta,
                                        double fugacity, cph_state *state, cph_error *error) {
    return find_state(theory, true, phase, eta, fugacity, state, error);
}

cph_status cph_theory_state_at_salt(cph_theory *theory, double eta, double salt, cph_state *state,
                                    cph_error *error) {
    return cph_theory_phase_at_salt(theory, CPH_FLUID, eta, salt, state, error);
}

cph_status cph_theory_state_at_fugacity(cph_theory *theory, double eta, double fugacity,
                                        cph_state *state, cph_error *error) {
    return cph_theory_phase_at_fugacity(theory, CPH_FLUID, eta, fugacity, state, error);
}

/* Past a certain salt the fugacity falls again, and then belongs to a weaker reservoir too. */
bool cph_ions_stay_dissolved(cph_theory *theory, const cph_state *state) {
    const cph_dialysate dialysate = cph_dialysate_of(state);
    if (cph_is_of_closed(&dialysate)) /* which is refused as it is found, if they would not */
        return true;
    if (cph_reservoir_of(theory->screening, state->fugacity, 0) < 0.999 * state->reservoir ||
        isnan(state->reservoir))
        return CPH_FAIL(&theory->failure.latest, false,
                        "in this model so strong a salt would condense");
    return true;
}
