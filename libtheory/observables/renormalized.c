/* A Yukawa fluid that has a cell's effective valence and screening gives the macroions' structure.
 * It has no microions, and its pairs would change with the state, so its own pressures and chemical
 * potential are not the suspension's. The cell's take their place. */
#include <cophase/theory.h>
#include <math.h>

cph_state cph_renormalized_state(const cph_sample *bare, const cph_cell *cell,
                                 const cph_state *fluid) {
    const cph_model model = cph_sample_model(bare);
    const cph_state of_cell = cph_cell_state(&model, cell);
    cph_state state = *fluid;
    state.charge = of_cell.charge;
    state.salt = of_cell.salt;
    state.fugacity = of_cell.fugacity;
    state.reservoir = of_cell.reservoir;
    state.pressure = of_cell.pressure;
    state.osmotic_pressure = of_cell.osmotic_pressure;
    state.reduced_pressure = of_cell.reduced_pressure;
    state.pair_pressure = NAN;
    state.mu_macroion = NAN;
    return state;
}
