/* The one-component model in one box or two: what the two samplers share. */
#ifndef CPH_SUSPENSION_H
#define CPH_SUSPENSION_H

#include "box/team.h"
#include "samplers/replica.h"
#include "samplers/suspension/moves.h"

/* The first tallies of both samplers. */
enum { CYCLES_DONE, SUSPENSION_TALLIES };

typedef struct {
    cph_sampler sampler;
    cph_settings settings;
    cph_box box[CPH_MAX_BOXES];
    cph_hybrid hybrid; /* unallocated if there are too many macroions */
    cph_team team;
    double hypervirials[CPH_HYPERVIRIALS]; /* of the denser box, as it is now; NaN if unknown */
    double donnan_valence;                 /* that coupled moves take the macroions to have */
} cph_suspension;

/* The steps are left to the caller. NULL when out of memory. */
cph_suspension *cph_suspension_create(const cph_sampler_setup *setup, cph_records records);
/* So many macroions, at the overall eta and salt. */
cph_contents cph_suspension_share(const cph_suspension *s, size_t macroions);
/* A first size for displacements, which are to reach this acceptance. */
cph_step cph_suspension_displacement(const cph_suspension *s, double target);

/* Sets how many steps a trajectory has, and gives a first size for them. */
cph_step cph_suspension_trajectory(cph_suspension *s, double steps);

/* The paper's algorithm has no trajectories, control variates or threads in a box, and always has
 * the longest cutoff. */
static inline bool cph_follows_paper(const cph_settings *settings) {
    return settings->moves == CPH_MOVES_PAPER;
}

static inline bool cph_has_dynamics(const cph_suspension *s) {
    return !cph_follows_paper(&s->settings) && s->hybrid.dynamics.kernel;
}

/* Moves the macroions of a box by a sweep or a trajectory, and leaves it with a fresh sum. */
cph_outcome cph_suspension_move(cph_suspension *s, size_t box, cph_step *displacement,
                                cph_step *trajectory, cph_random *random);

/* The members of a cph_sampler_kind. */

double cph_suspension_sites(const cph_sample *sample, const cph_settings *settings);
double cph_suspension_bytes(const cph_sample *sample, const cph_settings *settings);
cph_status cph_suspension_start(cph_sampler *self, cph_random *random, cph_error *error);
void cph_suspension_archive(cph_sampler *self, cph_archive *archive);
void cph_suspension_use_threads(cph_sampler *self, size_t threads);
void cph_suspension_destroy(cph_sampler *self);
void cph_suspension_insert(cph_sampler *self, size_t box, cph_random *random,
                           cph_measurement *measurement);
void cph_suspension_estimate_ion(const cph_replicas *all, cph_side side, size_t species,
                                 cph_ion_estimate *ion);
/* Undefined unless the box is open to a reservoir. */
cph_estimate cph_suspension_osmotic_pressure(const cph_replicas *all, cph_side side);
void cph_suspension_count_pairs(cph_sampler *self, size_t box, cph_shells shells,
                                cph_random *random, double *counts);
double cph_suspension_order(const cph_sampler *self, size_t box);
size_t cph_suspension_positions(const cph_sampler *self, size_t box, cph_species species,
                                double *positions);

/* box_findings.c */

void cph_judge_insertions(const cph_replicas *all, cph_finding *finding);
void cph_judge_width(const cph_replicas *all, cph_finding *finding);

#endif
