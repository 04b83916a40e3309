#include "commands/commands.h"
#include "commands/shared/theory.h"
#include "options/axis.h"

static cph_status ask(const theory_job *j) {
    axis etas;
    cph_status status =
        axis_of(&j->request->options, ETA, &etas, j->error) ? CPH_OK : CPH_BAD_INPUT;
    value *const states = as(CURVE_ROLE, put_list(j->result, "states"));
    cph_state state;
    for (size_t i = 0; status == CPH_OK && i < etas.count; i++)
        status = put_state_at(j, etas.number[i], put_object(states, NULL), &state);
    axis_free(&etas);
    return status;
}

static outcome solve(request *r, value **result, cph_error *error) {
    return ask_theory(r, ask, result, error);
}

const command EOS_COMMAND = {
    .name = "eos",
    .summary = "The same along a range of volume fractions",
    .takes = FOR_THEORIES | STATE_OPTIONS | OPTION(KAPPA_A),
    .takes_as_list = OPTION(ETA),
    .more_help = SURFACE_HELP,
    .complete = complete_theory,
    .run = run_solver,
    .solve = solve,
};
