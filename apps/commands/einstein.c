#include "commands/commands.h"
#include "commands/shared/simulation.h"
#include "output/ions.h"

static void report(value *result, const request *r, const cph_run *run) {
    static const cph_quantity REPORTED[] = {
        CPH_ETA,      CPH_SALT,          CPH_KAPPA_A,        CPH_PAIR_VALENCE,
        CPH_F_EXCESS, CPH_STATIC_ENERGY, CPH_LINDEMANN_RATIO};
    put_string(result, "phase", "%s", cph_phase_name(r->problem.phase));
    for (size_t i = 0; i < CPH_COUNT(REPORTED); i++)
        put_sampled(result, cph_quantity_name(REPORTED[i]),
                    cph_run_estimate(run, CPH_ONLY_BOX, REPORTED[i]));
    put_sampled_ions(result, &r->problem, run, CPH_ONLY_BOX);
    put_run_ending(result, &r->problem, run);
}

static bool complete(request *r, cph_error *error) {
    if (is_chosen(&r->options, PHASE, "fluid"))
        return CPH_FAIL(error, false, "einstein needs a crystal: --phase fcc or --phase bcc");
    if (!complete_simulation(r, error))
        return false;
    if (is_chosen(&r->options, PHASE, "bcc"))
        request_default(r, PARTICLES, 1024);
    return true;
}

static const simulation SIMULATION = {CPH_EINSTEIN, report};

const command EINSTEIN_COMMAND = {
    .name = "einstein",
    .summary = "Simulate the free energy of a crystal",
    .takes = LIST_OF(FOR_SIMULATIONS, PHASE, KAPPA_A, SCREENING_OPTIONS, RESERVOIR),
    .run = run_solver,
    .complete = complete,
    .solve = solve_by_simulation,
    .simulation = &SIMULATION,
};
