#include "commands/shared/theory.h"
#include "commands/shared/surface.h"
#include "output/ions.h"
#include "output/units.h"
#include "output/variations.h"
#include "output/warnings.h"

const char SURFACE_HELP[] =
    "With --theory simulated, these govern the runs, as for sweep nvt:\n"
    "  --particles (500), --equilibrate (150), --cycles (400), --replicas (5), --seed,\n"
    "  --threads, --walltime, --part, and --out DIR, which keeps the runs for reuse.\n";

bool complete_theory(request *r, cph_error *error) {
    if (!needs_surface(r))
        return true;
    if (r->command->compares_phases || !is_chosen(&r->options, PHASE, "fluid"))
        return CPH_FAIL(error, false,
                        "--theory simulated describes only the fluid, well short of freezing: "
                        "leave it out, or simulate the crystal with 'cophase einstein'");
    request_default(r, PARTICLES, 500);
    request_default(r, EQUILIBRATE, 150);
    request_default(r, CYCLES, 400);
    request_default(r, REPLICAS, 5);
    const double replicas = number_of(&r->options, REPLICAS);
    return (replicas >= 2 && replicas <= CPH_SURFACE_GROUPS) ||
           CPH_FAIL(error, false, "--replicas must be from 2 to %d with --theory simulated",
                    CPH_SURFACE_GROUPS);
}

const char ZETA_HELP[] =
    "This spans all salt, so --reservoir only says in what salt --zeta was measured.\n";

bool complete_over_all_salt(request *r, cph_error *error) {
    if (!given(&r->options, ZETA) && !request_reject(r, RESERVOIR, error))
        return CPH_FAIL(error, false,
                        "%s spans all salt, and takes --reservoir only as the salt of --zeta",
                        r->command->name);
    return complete_theory(r, error);
}

void warn(const theory_job *j, const char *format, ...) {
    text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&message, format, arguments);
    va_end(arguments);
    put_advice(j->result, j->advice);
    put_warning(j->result, text_string(&message));
    text_free(&message);
}

void put_state_with_ions(const theory_job *j, value *object, const cph_state *state) {
    const problem *const p = j->problem;
    if (is_renormalized(p)) {
        const cph_state shown = cph_renormalized_state(p->bare.sample, &p->bare.cell, state);
        put_state(object, &shown);
        put_ions_of_cell(object, p, &p->bare.cell);
        return;
    }
    cph_ion_list ions;
    cph_error cause;
    if (cph_theory_ions(j->theory, state, &ions, &cause) != CPH_OK)
        warn(j, "%s", cause.message);
    put_state(object, state);
    put_ions(object, p, state->charge, &ions);
}

void put_any_phase(const theory_job *j, value *object, const char *key, const cph_state *state) {
    value *const side = as(SIDE_ROLE, put_object(object, key));
    put_state_with_ions(j, side, state);
    as(LABEL_ROLE, value_at(side, "phase"));
}

void put_tie_line(const theory_job *j, value *list, const cph_tie_line *tie) {
    value *const row = put_object(list, NULL);
    put_any_phase(j, row, "dilute", &tie->dilute);
    put_any_phase(j, row, "dense", &tie->dense);
}

void put_checked_state(const theory_job *j, value *object, const cph_state *state) {
    put_state_with_ions(j, object, state);
    if (!j->only_numbers && cph_advise_on_state(j->advice, j->theory, state, NULL) == CPH_NO_MEMORY)
        exit_out_of_memory();
}

cph_status put_state_at(const theory_job *j, double eta, value *object, cph_state *state) {
    const cph_status status = problem_state(j->problem, j->theory, eta, state, j->error);
    if (status == CPH_OK)
        put_checked_state(j, object, state);
    return status;
}

static void put_stability_as(value *object, const char *key, bool known, cph_stability stability) {
    static const char *const NAMES[] = {
        [CPH_STABLE] = "stable", [CPH_METASTABLE] = "metastable", [CPH_UNSTABLE] = "unstable"};
    if (known)
        put_string(object, key, "%s", NAMES[stability]);
    else
        put_nothing(object, key);
    as(LABEL_ROLE, object->last);
}

cph_stability put_stability(const theory_job *j, value *object, const cph_state *state) {
    cph_outlook outlook = {0};
    cph_error cause;
    const bool asked = !j->only_numbers && !is_renormalized(j->problem);
    const bool known = asked && cph_theory_outlook(j->theory, state, &outlook, &cause) == CPH_OK;
    if (asked && !known)
        warn(j, "at eta %.4g: %s", state->eta, cause.message);
    put_stability_as(object, "stability", known, outlook.stability);
    put_stability_as(object, "overall_stability", known && outlook.overall_is_known,
                     outlook.overall_stability);
    return known ? outlook.against_splitting : CPH_STABLE;
}

cph_status put_single_state(const theory_job *j, cph_state *state) {
    const cph_status status = put_state_at(j, j->problem->eta, j->result, state);
    if (status == CPH_OK)
        cph_advise_on_stability(j->advice, state, put_stability(j, j->result, state));
    return status;
}

static void put_optional_state(const theory_job *j, value *object, const char *key, bool present,
                               const cph_state *state) {
    if (present)
        put_checked_state(j, as(SIDE_ROLE, put_object(object, key)), state);
    else
        put_no_state(object, key);
}

void put_pair(const theory_job *j, value *object, const cph_phase_pair *pair) {
    put_integer(object, "phases", (uint64_t)pair->phases);
    put_optional_state(j, object, "vapor", pair->phases == 2, &pair->vapor);
    put_optional_state(j, object, "liquid", pair->phases == 2, &pair->liquid);
}

cph_status put_critical_points(const theory_job *j) {
    cph_critical_points points;
    const cph_status status = cph_theory_critical(j->theory, &points, j->error);
    if (status == CPH_OK) {
        put_optional_state(j, j->result, "upper", points.has_upper, &points.upper);
        put_optional_state(j, j->result, "lower", points.has_lower, &points.lower);
    }
    return status;
}

/* Solves again with each variation of a simulated surface. One that fails leaves no error. */
static void add_errors(const theory_job *j, theory_question *ask) {
    value *variations[CPH_SURFACE_VARIATIONS];
    size_t count = 0;
    cph_error ignored;
    theory_job varied = *j;
    varied.advice = advice_new();
    varied.error = &ignored;
    varied.only_numbers = true;
    for (; !j->watch->cancelled && cph_theory_vary(j->theory, count + 1); count++) {
        varied.result = variations[count] = result_new(j->request);
        ask(&varied);
    }
    attach_errors(j->result, variations, count);
    while (count > 0)
        value_free(variations[--count]);
    cph_advice_free(varied.advice);
}

static void put_surface(const theory_job *j, const surface_report *surface) {
    value *const about = put_object(j->result, "surface");
    put_integer(about, "runs", surface->runs);
    put_number(about, "chi_square", surface->chi_square);
    cph_advise_on_surface(j->advice, surface->chi_square);
}

/* The state that stands for a result, or NULL. */
static const value *typical_state(const value *result) {
    const value *const states = value_at(result, "states");
    const value *const parts = value_at(result, "parts");
    const value *const candidates[] = {result,
                                       value_at(result, "liquid"),
                                       value_at(result, "upper"),
                                       value_at(result, "uniform"),
                                       states ? states->last : NULL,
                                       parts ? parts->last : NULL};
    for (size_t i = 0; i < CPH_COUNT(candidates); i++)
        if (mean_at(candidates[i], "eta") > 0)
            return candidates[i];
    return NULL;
}

/* A result names the theory that made it. Returns whether another was asked for. */
static bool record_theory_used(request *r) {
    if (!r->command->compares_phases || !is_chosen(&r->options, THEORY, "variational"))
        return false;
    option_replace(&r->options, THEORY, "integral");
    return option_check(&r->options, THEORY, NULL);
}

/* `surface` is NULL unless the theory is fitted to one. */
static outcome answer(const theory_job *j, theory_question *ask, const surface_report *surface) {
    const cph_status status = ask(j);
    if (status == CPH_OK && surface) {
        add_errors(j, ask);
        put_surface(j, surface);
    }
    put_bare_charge(j->result, j->problem, j->advice);
    const value *const typical = typical_state(j->result);
    cph_advise_on_charge(j->advice, j->problem->sample, mean_at(typical, "eta"),
                         mean_at(typical, "salt"));
    if (j->problem->salt_is == CPH_SALT_FUGACITY)
        cph_advise_on_fugacity(j->advice, j->problem->sample, j->problem->salt);
    put_advice(j->result, j->advice);
    apply_units(j->result);
    return outcome_of(status);
}

outcome ask_theory(request *r, theory_question *ask, value **result, cph_error *error) {
    const bool other_theory_asked = record_theory_used(r);
    const problem *const p = &r->problem;
    watch w;
    theory_job j = {.request = r, .problem = p, .watch = &w, .error = error};
    outcome status =
        outcome_of(cph_theory_of_sample(p->sample, p->approximation, &j.theory, error));
    if (status != DONE)
        return status;
    watch_theory(&w, j.theory, r->in_sweep);
    const bool simulated = needs_surface(r);
    surface_report surface = {0};
    if (simulated)
        status = obtain_surface(r, j.theory, &surface, error);
    if (status == DONE && (!simulated || surface.fitted)) {
        j.result = *result = result_new(r);
        j.advice = advice_new();
        if (other_theory_asked)
            warn(&j, "this is by --theory integral. At freezing the variational free energy is up "
                     "to 1 kT too high, which is far more than the fluid and the crystals differ");
        status = answer(&j, ask, simulated ? &surface : NULL);
    }
    watch_end(&w);
    cph_advice_free(j.advice);
    cph_theory_free(j.theory);
    /* A question goes on without a part that fails, but one that was cancelled has no answer. */
    if (w.cancelled)
        return CPH_FAIL(error, STOPPED, "stopped before the theory had its answer");
    return status;
}
