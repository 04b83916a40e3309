#include "commands/commands.h"
#include "commands/shared/simulation.h"

static void report(value *result, const request *r, const cph_run *run) {
    (void)r;
    put_estimates(result, run, CPH_ONLY_BOX);
    put_verdict(result, run);
    put_run_record(result, run);
}

static const simulation SIMULATION = {CPH_PRIMITIVE, report};

const command PRIMITIVE_COMMAND = {
    .name = "primitive",
    .summary = "Simulate one box with explicit microions",
    .takes = FOR_SIMULATIONS | OPTION(BARE_VALENCE) | OPTION(ION_RADIUS) | OPTION(ACCURACY),
    .has_microions = true,
    .run = run_solver,
    .complete = complete_simulation,
    .solve = solve_by_simulation,
    .simulation = &SIMULATION,
};
