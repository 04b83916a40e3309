#include "commands/commands.h"
#include "commands/shared/simulation.h"

static void put_side(value *side, const problem *p, const cph_run *run, cph_side which) {
    put_estimates(as(SIDE_ROLE, side), p, run, which);
    if (is_dialyzed(p))
        put_sampled(side, "osmotic_pressure", cph_run_estimate(run, which, CPH_OSMOTIC_PRESSURE));
}

static void report(value *result, const request *r, const cph_run *run) {
    put_integer(result, "phases", (uint64_t)cph_run_phases(run));
    put_side(put_object(result, "vapor"), &r->problem, run, CPH_VAPOR);
    put_side(put_object(result, "liquid"), &r->problem, run, CPH_LIQUID);
    put_run_ending(result, &r->problem, run);
}

/* The paper's model has no reservoir. A file's line for one, which serves other commands, is passed
 * over with a warning. */
static bool complete(request *r, cph_error *error) {
    options *const o = &r->options;
    if (!is_chosen(o, SCREENING, "nonlinear") && o->setting[RESERVOIR].origin == FROM_FILE)
        request_reject(r, RESERVOIR, NULL);
    return complete_simulation(r, error);
}

static const simulation SIMULATION = {CPH_GIBBS, report};

const command GEMC_COMMAND = {
    .name = "gemc",
    .summary = "Simulate coexistence in the Gibbs ensemble",
    .takes = LIST_OF(FOR_SIMULATIONS, MOVES, SCREENING_OPTIONS, RESERVOIR),
    .has_gained = LIST_OF(RESERVOIR),
    .run = run_solver,
    .complete = complete,
    .solve = solve_by_simulation,
    .simulation = &SIMULATION,
};
