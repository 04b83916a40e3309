/* What a solved cell says of the whole suspension. By the contact theorem the microions' pressure
 * is their density at the edge of the cell, and the macroions add that of an ideal gas. */
#include "base/reduced.h"

cph_model cph_cell_fluid(const cph_model *model, const cph_cell *cell) {
    cph_model fluid = *model;
    fluid.valence = cell->effective_valence;
    fluid.kappa_a = cell->kappa_a;
    fluid.screening = CPH_LINEAR;
    return fluid;
}

cph_state cph_cell_state(const cph_model *model, const cph_cell *cell) {
    const cph_system system = cph_system_of(model);
    const cph_contents c = cph_contents_of(&system, cell->eta, cell->salt, 1);
    const double particles = c.macroions * (1 + cell->microions);
    return (cph_state){
        .eta = cell->eta,
        .log_eta = log(cell->eta),
        .salt = cell->salt,
        .fugacity = cell->fugacity,
        .kappa_a = cell->kappa_a,
        .diameter_ratio = NAN,
        .f_excess = NAN,
        .pressure = cell->pressure + c.macroions,
        .pair_pressure = NAN,
        .osmotic_pressure = cell->osmotic_pressure + c.macroions,
        .reduced_pressure = (cell->pressure + c.macroions) / particles,
        .mu_macroion = NAN,
        .mu_salt = NAN,
        .reservoir = cell->fugacity,
        .pair_valence = cell->effective_valence,
        .charge = cell->charge,
    };
}
