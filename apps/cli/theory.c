/* The theory commands. */
#include "cli/commands.h"

#include <stdlib.h>

typedef struct {
    const options *options;
    double salt; /* or fugacity, if that was given */
    cph_theory *theory;
    value *result;
    cph_error *error;
} job;

static void put_checked_state(const job *j, value *object, const cph_state *state) {
    put_state(object, state);
    warn_if_frozen(j->result, state);
}

static cph_status put_state_at(const job *j, double eta, value *object) {
    const options *const o = j->options;
    cph_state state;
    const cph_status status =
        given(o, FUGACITY) ? cph_theory_state_at_fugacity(j->theory, eta, j->salt, &state, j->error)
                           : cph_theory_state_at_salt(j->theory, eta, j->salt, &state, j->error);
    if (status == CPH_OK)
        put_checked_state(j, object, &state);
    return status;
}

static cph_status eos(const job *j) {
    axis etas;
    cph_status status = axis_of(j->options, ETA, &etas, j->error) ? CPH_OK : CPH_BAD_INPUT;
    value *const states = put_list(j->result, "states");
    for (size_t i = 0; status == CPH_OK && i < etas.count; i++) {
        double eta = 0;
        parse_number(etas.typed[i], UNITLESS, true, &eta, NULL);
        status = put_state_at(j, eta, put_object(states, NULL));
    }
    axis_free(&etas);
    return status;
}

static void put_optional_state(const job *j, value *object, const char *key, bool present,
                               const cph_state *state) {
    if (present)
        put_checked_state(j, put_object(object, key), state);
    else
        put_nothing(object, key);
}

static void put_pair(const job *j, value *object, const cph_phase_pair *pair) {
    put_integer(object, "phases", (uint64_t)pair->phases);
    put_optional_state(j, object, "vapor", pair->phases == 2, &pair->vapor);
    put_optional_state(j, object, "liquid", pair->phases == 2, &pair->liquid);
}

static void warn_of_others(const job *j, size_t others) {
    if (others > 0)
        warn(j->result,
             "there is more than one two-phase range of eta at the same fugacity; only the "
             "most dilute is given");
}

static cph_status critical(const job *j) {
    cph_critical_points points;
    const cph_status status = cph_theory_critical(j->theory, &points, j->error);
    if (status == CPH_OK) {
        put_optional_state(j, j->result, "upper", points.has_upper, &points.upper);
        put_optional_state(j, j->result, "lower", points.has_lower, &points.lower);
    }
    return status;
}

static cph_status curve(const job *j, cph_boundary boundary) {
    const size_t wanted = (size_t)number_of(j->options, POINTS);
    cph_phase_pair *const pairs = allocate(wanted, sizeof *pairs);
    size_t found = 0;
    size_t others = 0;
    const cph_status status =
        cph_theory_curve(j->theory, boundary, wanted, pairs, &found, j->error);
    put_integer(j->result, "phases", found > 0 ? 2 : 1);
    value *const points = put_list(j->result, "points");
    for (size_t i = 0; status == CPH_OK && i < found; i++) {
        put_pair(j, put_object(points, NULL), &pairs[i]);
        others += pairs[i].others;
    }
    free(pairs);
    warn_of_others(j, others);
    if (found > 0 && found < wanted)
        put_string(
            value_at(j->result, "warnings"), NULL,
            "%zu of %zu points are left out: their liquid would be denser than close packing",
            wanted - found, wanted);
    return status == CPH_OK ? critical(j) : status;
}

static cph_status boundary_at_fugacity(const job *j, cph_boundary boundary) {
    cph_phase_pair pair;
    const cph_status status =
        cph_theory_boundary(j->theory, boundary, number_of(j->options, FUGACITY), &pair, j->error);
    if (status == CPH_OK) {
        put_pair(j, j->result, &pair);
        warn_of_others(j, pair.others);
    }
    return status;
}

static cph_status flash(const job *j) {
    const double eta = number_of(j->options, ETA);
    cph_phase_pair pair;
    const cph_status status =
        cph_theory_flash(j->theory, eta, number_of(j->options, SALT), &pair, j->error);
    if (status != CPH_OK)
        return status;
    put_pair(j, j->result, &pair);
    if (pair.phases == 1)
        return put_state_at(j, eta, put_object(j->result, "uniform"));
    put_number(j->result, "liquid_fraction",
               (eta - pair.vapor.eta) / (pair.liquid.eta - pair.vapor.eta));
    return CPH_OK;
}

static cph_status solve(const job *j, command_id command) {
    const cph_boundary boundary = command == BINODAL ? CPH_BINODAL : CPH_SPINODAL;
    switch (command) {
    case STATE:
        return put_state_at(j, number_of(j->options, ETA), j->result);
    case EOS:
        return eos(j);
    case CRITICAL:
        return critical(j);
    case FLASH:
        return flash(j);
    default:
        return given(j->options, FUGACITY) ? boundary_at_fugacity(j, boundary) : curve(j, boundary);
    }
}

outcome run_theory(const request *r, value *result, cph_error *error) {
    if (r->command == CELL)
        return run_cell(r, result, error);
    cph_model model;
    job j = {&r->options, 0, NULL, result, error};
    cph_status status = request_working_model(r, &model, &j.salt, error);
    if (status == CPH_OK)
        status = cph_theory_create(&model, (cph_approximation)number_of(j.options, THEORY),
                                   &j.theory, error);
    if (status == CPH_OK)
        status = solve(&j, r->command);
    cph_theory_free(j.theory);
    renormalize(result, r);
    warn_if_strongly_coupled(result, &model);
    return outcome_of(status);
}
