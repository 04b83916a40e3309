#include "commands/commands.h"
#include "commands/shared/simulation.h"
#include "output/warnings.h"

static void report(value *result, const request *r, const cph_run *run) {
    (void)r;
    put_integer(result, "phases", (uint64_t)cph_run_phases(run));
    put_estimates(as(SIDE_ROLE, put_object(result, "vapor")), run, CPH_VAPOR);
    put_estimates(as(SIDE_ROLE, put_object(result, "liquid")), run, CPH_LIQUID);
    put_verdict(result, run);
    warn_about_run(result, run, CPH_LIQUID);
    put_run_record(result, run);
}

static const simulation SIMULATION = {CPH_GIBBS, report};

const command GEMC_COMMAND = {
    .name = "gemc",
    .summary = "Simulate coexistence in the Gibbs ensemble",
    .takes = FOR_SIMULATIONS | OPTION(MOVES),
    .run = run_solver,
    .complete = complete_simulation,
    .solve = solve_by_simulation,
    .simulation = &SIMULATION,
};
