#include "figures/figures.h"

const figure_recipe FIGURES[] = {
    {"pair-distribution", "fig1-pair-distribution", QUICK,
     "Macroion g(r) without salt, for valence 40: the one-component model against the primitive "
     "model.",
     "pairs-against-primitive.gp", 4.4, 4.4, prepare_pair_distribution},
    {"pressure", "fig2-pressure", QUICK,
     "Pressure without salt, for valence 40: theory and simulation against the primitive model.",
     "pressure-against-primitive.gp", 4.4, 4.4, prepare_pressure},
    {"osmotic-pressure", "fig3-osmotic-pressure", QUICK,
     "Osmotic pressure for a = 50 nm and Z = 500 at two salt fugacities. Inset: the pair part.",
     "osmotic-pressure.gp", 4.6, 3.6, prepare_osmotic_pressure},
    {"boxes", "fig4-boxes", QUICK,
     "The two boxes after phase separation, to scale: a = 50 nm, Z = 500, eta 0.025, 200 uM.",
     "boxes.gp", 6, 3.3, prepare_boxes},
    {"phase-diagrams", "fig5-phase-diagrams", QUICK,
     "Phase diagrams from the variational theory (curves) and the Gibbs ensemble (squares).",
     "phase-diagram.gp", 4.8, 6.8, prepare_phase_diagrams},
    {"diagnostics", "fig6-diagnostics", QUICK,
     "A Gibbs run with the paper's moves: instantaneous values while it equilibrates, then running "
     "averages.",
     "diagnostics.gp", 4.4, 7.2, prepare_diagnostics},
    {"freezing", "freezing", FULL,
     "Structure after a lattice start, for a = 50 nm and Z = 500, at coexistence and at higher "
     "density.",
     "freezing.gp", 7, 4.4, prepare_freezing},
    {"model-error", "model-error", FULL,
     "Errors in the salt-free pressure, against the project's primitive model with 80 macroions.",
     "model-error.gp", 7.4, 3.2, prepare_model_error},
    {"routes", "routes", FULL, "The binodal by all four routes, on linear and logarithmic axes.",
     "routes.gp", 7.4, 6, prepare_routes},
    {"threshold", "threshold", FULL,
     "The least charge at which there are two phases, beside the limit of the model.",
     "threshold.gp", 4.6, 3.5, prepare_threshold},
    {0},
};
