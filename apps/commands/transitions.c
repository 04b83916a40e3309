#include "commands/commands.h"
#include "commands/shared/theory.h"
#include "output/summary.h"
#include "output/units.h"

static cph_status ask(const theory_job *j) {
    cph_tie_line ties[CPH_MAX_TRANSITIONS];
    size_t count = 0;
    const cph_status status =
        cph_theory_transitions(j->theory, j->problem->salt, ties, &count, j->error);
    value *const list = as(CURVE_ROLE, put_list(j->result, "transitions"));
    for (size_t i = 0; i < count; i++) {
        put_tie_line(j, list, &ties[i]);
        cph_advise_on_ions(j->advice, j->problem->sample, &ties[i].dilute);
    }
    return status;
}

static outcome solve(request *r, value **result, cph_error *error) {
    return ask_theory(r, ask, result, error);
}

static void describe(text *out, const request *r, const value *result) {
    (void)r;
    write_heading(out, result);
    for (const value *tie = value_at(result, "transitions")->first; tie; tie = tie->next) {
        text_add(out, "\n%s to %s\n", string_at(value_at(tie, "dilute"), "phase"),
                 string_at(value_at(tie, "dense"), "phase"));
        write_sides(out, tie, units_in(result).lab);
    }
}

const command TRANSITIONS_COMMAND = {
    .name = "transitions",
    .summary = "Where it freezes, melts or demixes as it is concentrated",
    .takes = LIST_OF(FOR_THEORIES, OPEN_SALT_OPTIONS, KAPPA_A),
    .compares_phases = true,
    .complete = complete_theory,
    .run = run_solver,
    .solve = solve,
    .describe = describe,
};
