#include "commands/commands.h"
#include "commands/shared/theory.h"
#include "output/ions.h"
#include "output/prediction.h"

#include <math.h>

static void put_scales(const theory_job *j, value *object, const cph_state *state) {
    cph_scales scales;
    cph_error cause;
    if (cph_theory_scales(j->theory, state, &scales, &cause) != CPH_OK)
        warn(j, "%s", cause.message);
    put_quantity(object, "screening_length", scales.screening_length);
    put_quantity(object, "effective_valence", scales.effective_valence);
    put_quantity(object, "peak_k", scales.peak_k);
    put_quantity(object, "peak_structure_factor", scales.peak_structure_factor);
}

/* A boundary in a reservoir is given by its concentration, as the reservoir was. */
static void put_boundary_along(const theory_job *j, const cph_specimen *specimen,
                               const cph_parts *parts, cph_specimen_axis along) {
    static const char *const KEYS[][2] = {
        [CPH_ALONG_ETA] = {"boundary_eta", "boundary_eta_phase"},
        [CPH_ALONG_SALT] = {"boundary_salt", "boundary_salt_phase"}};
    cph_crossing crossing;
    cph_error cause;
    const bool searched =
        cph_theory_next_boundary(j->theory, specimen, parts, along, &crossing, &cause) == CPH_OK;
    if (!searched)
        warn(j, "%s", cause.message);
    if (along == CPH_ALONG_SALT && j->problem->salt_is == CPH_SALT_RESERVOIR && crossing.at > 0)
        cph_sample_reservoir(j->problem->sample, crossing.at, &crossing.at, NULL);
    if (along == CPH_ALONG_SALT)
        cph_advise_on_salt_boundary(j->advice, j->problem->sample, crossing.at);
    put_quantity(j->result, KEYS[along][0], crossing.at);
    put_string(j->result, KEYS[along][1], "%s",
               !searched            ? "unknown"
               : isnan(crossing.at) ? "none"
                                    : cph_phase_name(crossing.phase));
    as(LABEL_ROLE, j->result->last);
}

static void put_omissions(const theory_job *j, const cph_state *state) {
    value *const all = put_object(j->result, "left_out");
    cph_omission omission;
    for (size_t i = 0; cph_sample_omission(j->problem->sample, state, i, &omission); i++) {
        value *const entry = put_object(all, omission.name);
        put_bool(entry, "matters", omission.matters);
        put_string(entry, "message", "%s", omission.message);
    }
}

static void put_main_ions(const theory_job *j, const cph_state *state) {
    cph_ion_list ions;
    cph_theory_ions(j->theory, state, &ions, NULL); /* its part has any warning */
    put_ions(j->result, j->problem, state->charge, &ions);
}

static cph_status ask(const theory_job *j) {
    static const char *const OF_THE_WHOLE[] = {"osmotic_pressure", "screening_length",
                                               "effective_valence", "peak_k",
                                               "peak_structure_factor"};
    const problem *const p = j->problem;
    const cph_specimen specimen = {.eta = p->eta, .salt = p->salt, .dialyzed = is_dialyzed(p)};
    cph_parts parts;
    const cph_status status = cph_theory_parts(j->theory, &specimen, &parts, j->error);
    if (status != CPH_OK)
        return status;
    put_integer(j->result, "phases", parts.count);
    put_phases(j->result, "phase", &parts);
    value *const list = put_list(j->result, "parts");
    const size_t main_index = cph_main_part(&parts);
    const value *main_part = NULL;
    for (size_t i = 0; i < parts.count; i++) {
        value *const part = put_object(list, NULL);
        put_quantity(part, "fraction", parts.fraction[i]);
        put_state_with_ions(j, part, &parts.state[i]);
        put_scales(j, part, &parts.state[i]);
        cph_advise_on_ions(j->advice, p->sample, &parts.state[i]);
        if (i == main_index)
            main_part = part;
    }
    for (size_t i = 0; i < CPH_COUNT(OF_THE_WHOLE); i++)
        put_quantity(j->result, OF_THE_WHOLE[i], number_at(main_part, OF_THE_WHOLE[i]));
    put_main_ions(j, &parts.state[main_index]);
    cph_advise_on_purity(j->advice, p->sample, &parts.state[main_index]);
    put_boundary_along(j, &specimen, &parts, CPH_ALONG_ETA);
    put_boundary_along(j, &specimen, &parts, CPH_ALONG_SALT);
    put_omissions(j, &parts.state[main_index]);
    return CPH_OK;
}

static outcome solve(request *r, value **result, cph_error *error) {
    return ask_theory(r, ask, result, error);
}

static void describe(text *out, const request *r, const value *result) {
    (void)r;
    write_prediction(out, result);
}

const command PREDICT_COMMAND = {
    .name = "predict",
    .summary = "What a sample is, in plain words: start here",
    .takes = LIST_OF(FOR_THEORIES, STATE_OPTIONS),
    .compares_phases = true,
    .complete = complete_theory,
    .run = run_solver,
    .solve = solve,
    .describe = describe,
};
