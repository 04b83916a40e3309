/* What the microions leave behind once they are integrated out (Lu and Denton, Eq. 6):
 *   U = E_vol(contents) + the sum over pairs of v(r; contents).
 * This is all that the theory and the simulation share. A screening's answers never change
 * after it is made, so threads can share one, and it can own a table. */
#ifndef CPH_SCREENING_H
#define CPH_SCREENING_H

#include "base/pair.h"
#include "sample/sample.h"
#include "sample/solution.h"

typedef struct cph_screening cph_screening;
typedef struct cph_phase cph_phase;

/* The microions of some contents. */
typedef struct {
    cph_contents contents;
    double known[8]; /* whatever the screening need not work out again for each change */
} cph_plasma;

/* What the salt in a box does. */
typedef struct {
    double pairs;      /* or formula units */
    cph_by_class ions; /* how many there are in all */
    double charge;     /* of one macroion, with its sign */
    /* What the pressure of the macroions' pairs would gain if no salt could leave the box. */
    double confined_pressure;
} cph_box_salt;

/* What a simulation needs of a box of given contents. A box that is open to a reservoir ignores the
 * salt in its contents. Its volume energy is the semi-grand one, but the slope of that by salt is
 * still mu_salt. */
typedef struct {
    cph_pair (*pair)(const cph_screening *self, cph_contents c);
    cph_pair_gradient (*pair_gradient)(const cph_screening *self, cph_contents c);

    /* The volume energy is so large that differences of it would be all rounding. */
    cph_plasma (*plasma)(const cph_screening *self, cph_contents c);
    /* E_vol(from + change) - E_vol(from), with rounding errors in proportion to the change. A
     * move needs the pair potential after it too, which is set. */
    double (*energy_change)(const cph_screening *self, const cph_plasma *from, cph_contents change,
                            cph_pair *after);
    /* The derivative by salt is -INFINITY without salt. */
    cph_contents (*energy_gradient)(const cph_screening *self, cph_contents c);

    /* `pairs` are the slopes of the energy of all the macroions' pairs in the box. */
    cph_box_salt (*salt)(const cph_screening *self, cph_contents c, cph_pair_slopes pairs);
    /* The valence with which ideal ions would have about this Donnan balance. Moves that shift the
     * salt aim by it. */
    double (*donnan_valence)(const cph_screening *self, cph_contents c);
} cph_box_terms;

/* What the states of one isotherm are in equilibrium with: the sample's own reservoir at this
 * fugacity, or else the one that a closed mixture of ions is equivalent to. */
typedef struct {
    double fugacity;
    cph_dialysate equivalent; /* all 0 for the sample's own */
} cph_bath;

static inline cph_bath cph_bath_at(double fugacity) {
    return (cph_bath){.fugacity = fugacity};
}

/* The uniform states of a phase, for valid input. Where they fail they return false, and set the
 * phase's failure. */
typedef struct {
    bool (*at_salt)(const cph_phase *phase, double log_eta, double salt, cph_state *state);
    bool (*in_bath)(const cph_phase *phase, double log_eta, cph_bath bath, cph_state *state);
    /* The ions that one of those states holds, in micromolar per free volume. */
    bool (*held)(const cph_phase *phase, const cph_state *state, cph_solution *held);
} cph_state_solver;

/* How a reservoir's fugacity and concentration go together. Both are micromolar. */
typedef struct {
    /* NaN where the reservoir would not be stable. */
    double (*fugacity)(const cph_sample *sample, double reservoir);
    /* For a suspension that holds about this much salt. NaN if there is none. */
    double (*reservoir)(const cph_sample *sample, double fugacity, double salt);
    /* The excess chemical potential of each class of these ions. */
    cph_by_class (*excess_mu)(const cph_sample *sample, const cph_solution *ions);
} cph_salt_law;

/* Where to search for phases. Concentrations are micromolar. */
typedef struct {
    /* Whether a high enough valence is sure to give a closed loop of two fluids. */
    bool loop_is_certain;
    /* Below this range of fugacity salt has no effect on stability. Above it salt ensures it, or is
     * too strong for the screening to hold. The range is empty if nothing attracts. */
    cph_span (*fugacities)(const cph_screening *self);
    /* A fugacity above which salt ensures that the fluid is stable; INFINITY if none is known. */
    double (*stable_above)(const cph_screening *self);
    /* A volume fraction below which the fluid is stable. */
    double (*stable_below)(const cph_screening *self, double fugacity);
    /* Negative where the counterions alone screen more. */
    double (*salt_for_kappa)(const cph_screening *self, double eta, double kappa);
} cph_search_ranges;

/* Where a screening can be used, and where it can be believed. */
typedef struct {
    /* Refuses a valid sample that has something which this screening would ignore. */
    cph_status (*check)(const cph_sample *sample, cph_error *error);
    bool (*holds)(const cph_sample *sample);
    /* The most salt in which it holds, in micromolar; INFINITY if that makes no difference. */
    double (*most_salt)(const cph_sample *sample);
    bool has_dilute_limits; /* those of dilute.c */
} cph_validity;

typedef struct {
    /* Completes a screening whose sample and system are set. A table is one block, to free(). */
    cph_status (*prepare)(cph_screening *self, cph_error *error);
    const cph_box_terms *closed_box;
    const cph_box_terms *open_box; /* NULL if it has no such form */
    const cph_state_solver *states;
    const cph_salt_law *salt_law;
    const cph_search_ranges *search;
    const cph_validity *validity;
} cph_screening_kind;

struct cph_screening {
    const cph_screening_kind *kind;
    const cph_box_terms *box; /* the kind's closed or open one */
    bool open;
    double reservoir; /* that the box is open to, in micromolar */
    cph_sample sample;
    cph_model model; /* its shorthand */
    cph_system system;
    double counterions; /* of each macroion */
    double condensed;   /* roughly the share of them that do not count as free */
    double densest;     /* the eta up to which phases are sought */
    void *table;
    size_t owners;
};

/* screening.c */

const cph_screening_kind *cph_screening_kind_for(const cph_sample *sample);

/* The sample must be valid. The boxes of the first are closed. The second needs a kind that has
 * an open box. */
cph_status cph_screening_create(const cph_sample *sample, cph_screening **screening,
                                cph_error *error);
cph_status cph_screening_open(const cph_sample *sample, double reservoir, cph_screening **screening,
                              cph_error *error);
/* Each owner frees it once. These two must not run on several threads at a time. */
cph_screening *cph_screening_share(cph_screening *screening);
void cph_screening_free(cph_screening *screening);

/* Whether the screening that a valid sample asks for can describe it. */
static inline cph_status cph_screening_check(const cph_sample *sample, cph_error *error) {
    return cph_screening_kind_for(sample)->validity->check(sample, error);
}

/* Counting ions */

static inline double cph_counterions(const cph_screening *screening, cph_contents c) {
    return screening->counterions * c.macroions;
}

static inline double cph_microions(const cph_screening *screening, cph_contents c) {
    return cph_counterions(screening, c) + 2 * c.salt;
}

/* Micromolar, per free volume. */
static inline double cph_counterion_concentration(const cph_screening *screening, double eta) {
    const cph_contents c = cph_contents_of(&screening->system, eta, 0, 1);
    return cph_counterions(screening, c) / (1 - eta) / screening->system.micromolar;
}

static inline double cph_reservoir_of(const cph_screening *s, double fugacity, double salt) {
    return s->kind->salt_law->reservoir(&s->sample, fugacity, salt);
}

/* The concentration of a z:z salt that would screen about as the bath does. */
static inline double cph_screening_salt_of(const cph_screening *s, const cph_bath *bath) {
    const cph_electrolyte *const e = &s->sample.electrolyte;
    if (cph_is_simple(&s->sample))
        return bath->fugacity;
    const cph_solution ions = cph_is_of_closed(&bath->equivalent)
                                  ? cph_ions_in(e, &bath->equivalent)
                                  : cph_reservoir_ions(e, bath->fugacity);
    return cph_ionic_strength(e, &ions);
}

/* The valence that gives this potential in Eq. 9. */
static inline double cph_pair_valence(const cph_screening *screening, cph_pair pair) {
    const double bare = cph_bare_coulomb(&screening->system);
    return bare > 0 ? screening->model.valence * sqrt(pair.coulomb / bare) : 0;
}

/* A box of given contents */

static inline bool cph_is_open(const cph_screening *s) {
    return s->open;
}

static inline cph_pair cph_pair_in(const cph_screening *s, cph_contents c) {
    return s->box->pair(s, c);
}

static inline cph_pair_gradient cph_pair_gradient_in(const cph_screening *s, cph_contents c) {
    return s->box->pair_gradient(s, c);
}

static inline cph_plasma cph_plasma_in(const cph_screening *s, cph_contents c) {
    return s->box->plasma(s, c);
}

static inline double cph_volume_energy_change(const cph_screening *s, const cph_plasma *from,
                                              cph_contents change, cph_pair *after) {
    return s->box->energy_change(s, from, change, after);
}

static inline cph_contents cph_volume_energy_gradient(const cph_screening *s, cph_contents c) {
    return s->box->energy_gradient(s, c);
}

static inline cph_box_salt cph_salt_in(const cph_screening *s, cph_contents c,
                                       cph_pair_slopes pairs) {
    return s->box->salt(s, c, pairs);
}

static inline double cph_donnan_valence(const cph_screening *s, cph_contents c) {
    return s->box->donnan_valence(s, c);
}

/* Members that several boxes share */

static inline cph_box_salt cph_confined_salt(const cph_screening *s, cph_contents c,
                                             cph_pair_slopes pairs) {
    (void)pairs;
    return (cph_box_salt){
        .pairs = c.salt,
        .ions =
            {{[CPH_OWN_COUNTERION] = cph_counterions(s, c) + c.salt, [CPH_SALT_COION] = c.salt}},
        .charge = cph_fixed_charge_of(&s->sample)};
}

static inline double cph_bare_donnan_valence(const cph_screening *s, cph_contents c) {
    (void)c;
    return s->counterions;
}

/* Where to search for phases */

static inline cph_span cph_fugacities_to_search(const cph_screening *s) {
    return s->kind->search->fugacities(s);
}

static inline double cph_stable_above(const cph_screening *s) {
    return s->kind->search->stable_above(s);
}

static inline double cph_stable_below(const cph_screening *s, double fugacity) {
    return s->kind->search->stable_below(s, fugacity);
}

static inline double cph_salt_for_kappa(const cph_screening *s, double eta, double kappa) {
    return s->kind->search->salt_for_kappa(s, eta, kappa);
}

static inline bool cph_loop_is_certain(const cph_screening *s) {
    return s->kind->search->loop_is_certain;
}

#define CPH_MOST_STRENGTH 200.0 /* the Z lambda_B / a up to which an uncertain one is sought */

#endif
