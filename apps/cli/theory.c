/* The theory commands. */
#include "cli/commands.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    const options *options;
    cph_model *model;
    double salt; /* or fugacity, if that was given */
    cph_theory *theory;
    value *result;
    cph_error *error;
} job;

static void put_checked_state(const job *j, value *object, const cph_state *state) {
    put_state(object, state);
    warn_if_frozen(j->result, state);
}

static cph_status state_at(const job *j, double eta, cph_state *state) {
    return (given(j->options, FUGACITY) ? cph_theory_state_at_fugacity : cph_theory_state_at_salt)(
        j->theory, eta, j->salt, state, j->error);
}

static cph_status put_state_at(const job *j, double eta, value *object) {
    cph_state state;
    const cph_status status = state_at(j, eta, &state);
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
        put_string(value_at(j->result, "warnings"), NULL,
                   "%zu of %zu points are left out: they lie beyond close packing, or beyond the "
                   "reach of this theory",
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

static cph_status structure(const job *j) {
    const options *const o = j->options;
    cph_state state;
    cph_status status = state_at(j, number_of(o, ETA), &state);
    if (status != CPH_OK)
        return status;
    put_checked_state(j, j->result, &state);

    /* Out to the fifth shell of neighbors and the fourth peak, or six diameters in a gas. */
    const size_t count = (size_t)number_of(o, POINTS);
    const double length = fmin(cbrt(4 * M_PI / 3 / state.eta), 6 * state.diameter_ratio);
    double *const columns = allocate(4 * count, sizeof *columns);
    const cph_structure out = {count, columns, columns + count, columns + 2 * count,
                               columns + 3 * count};
    for (size_t i = 0; i < count; i++) {
        columns[i] = 2 + 4 * length * (double)i / (double)(count - 1);
        columns[count + i] = 30 / length * (double)i / (double)(count - 1);
    }
    status = cph_theory_structure(j->theory, &state, &out, j->error);
    value *const rows = put_list(j->result, "structure");
    for (size_t i = 0; i < count; i++) {
        value *const row = put_object(rows, NULL);
        put_number(row, "r", out.r[i]);
        put_number(row, "g", out.g[i]);
        put_number(row, "k", out.k[i]);
        put_number(row, "structure_factor", out.s[i]);
    }
    free(columns);
    return status;
}

static cph_status threshold(const job *j) {
    double *const valence = &j->model->valence;
    cph_state state;
    const cph_status status = cph_threshold(
        j->model, (cph_approximation)number_of(j->options, THEORY), valence, &state, j->error);
    if (status == CPH_OK) {
        put_number(j->result, "valence", *valence);
        put_number(j->result, "charge_strength", cph_model_charge_strength(j->model));
        put_checked_state(j, put_object(j->result, "critical"), &state);
    }
    return status;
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
    case STRUCTURE:
        return structure(j);
    case THRESHOLD:
        return threshold(j);
    case FLASH:
        return flash(j);
    default:
        return given(j->options, FUGACITY) ? boundary_at_fugacity(j, boundary) : curve(j, boundary);
    }
}

/* Solves again with each variation of a simulated surface. One that fails leaves no error. */
static void add_errors(job j, const request *r, const surface_report *surface) {
    value *const result = j.result;
    value *variations[CPH_SURFACE_GROUPS + 1];
    size_t count = 0;
    cph_error ignored;
    j.error = &ignored;
    for (; cph_theory_vary(j.theory, count + 1); count++) {
        j.result = variations[count] = result_new(r);
        solve(&j, r->command);
    }
    attach_errors(result, variations, count);
    while (count > 0)
        value_free(variations[--count]);
    value *const about = put_object(result, "surface");
    put_integer(about, "runs", surface->runs);
    put_number(about, "chi_square", surface->chi_square);
    if (surface->chi_square > 2)
        warn(result,
             "the surface fits its runs poorly (chi^2 = %.1f per measurement), so the errors may "
             "be too small",
             surface->chi_square);
}

outcome run_theory(request *r, char **argv, value **result, cph_error *error) {
    if (r->command == CELL)
        return run_cell(r, *result = result_new(r), error);
    cph_model model;
    job j = {&r->options, &model, 0, NULL, NULL, error};
    const bool simulated = needs_surface(r);
    const cph_approximation base =
        simulated ? CPH_THEORY_FINE_INTEGRAL : (cph_approximation)number_of(j.options, THEORY);
    surface_report surface = {.fitted = !simulated};
    outcome status = outcome_of(request_working_model(r, &model, &j.salt, error));
    if (status == DONE)
        status = outcome_of(cph_theory_create(&model, base, &j.theory, error));
    if (status == DONE && simulated)
        status = obtain_surface(r, j.theory, argv, &surface, error);
    if (status == DONE && surface.fitted) {
        j.result = *result = result_new(r);
        status = outcome_of(solve(&j, r->command));
        if (status == DONE && simulated)
            add_errors(j, r, &surface);
        renormalize(j.result, r);
        warn_if_strongly_coupled(j.result, &model);
    }
    cph_theory_free(j.theory);
    return status;
}
