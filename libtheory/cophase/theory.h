/* libcophase-theory: thermodynamics and phase equilibria of charged colloids.
 *
 * Nothing here prints, exits or keeps global state. Separate objects may be used on separate
 * threads. Structs end in reserved space, which lets them grow: leave it zero. */
#ifndef COPHASE_THEORY_H
#define COPHASE_THEORY_H

#include <stdbool.h>
#include <stddef.h>

#if defined(__GNUC__)
#define CPH_PUBLIC __attribute__((visibility("default")))
#else
#define CPH_PUBLIC
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { CPH_OK, CPH_BAD_INPUT, CPH_FAILED, CPH_NO_MEMORY } cph_status;

/* Says why a call did not return CPH_OK. Every function accepts NULL in its place. */
typedef struct {
    char message[512];
} cph_error;

CPH_PUBLIC const char *cph_version(void);

/* The model */

#define CPH_WATER_BJERRUM 0.72        /* nm, at 293 K */
#define CPH_LINEAR_RESPONSE_LIMIT 7.0 /* of cph_model_charge_strength() */
#define CPH_FREEZING_PACKING 0.49     /* of cph_state_packing() */
#define CPH_MICROMOLAR 6.02214076e-7  /* per nm^3 */
#define CPH_MIN_ETA 1e-30
#define CPH_MAX_ETA 0.74 /* close packing */
#define CPH_MAX_SALT 1e7 /* micromolar */

typedef struct {
    double radius;      /* a, nm */
    double valence;     /* Z; 0 is the hard-sphere fluid */
    double bjerrum;     /* lambda_B, nm */
    double ion_valence; /* z */
    double kappa_a;     /* 0, or a fixed screening constant: a Yukawa fluid with no microions */
    double reserved[8];
} cph_model;

/* Macroions with monovalent microions in water. */
CPH_PUBLIC cph_model cph_model_in_water(double radius, double valence);
CPH_PUBLIC cph_status cph_model_check(const cph_model *model, cph_error *error);
/* Z z lambda_B / a, which decides whether screening is linear. */
CPH_PUBLIC double cph_model_charge_strength(const cph_model *model);

/* The dilute limits `musvol` and `mumvol`, in kT: a macroion enters an otherwise empty volume
 * (in a^3) that holds `salt` > 0 micromolar. */
CPH_PUBLIC double cph_dilute_mu_salt(double salt);
CPH_PUBLIC double cph_dilute_mu_macroion(const cph_model *model, double salt, double volume);

/* States */

/* Concentrations are micromolar, pressures beta p a^3, energies kT. Undefined values are NaN. */
typedef struct {
    double eta;
    double log_eta; /* stays finite where a vapor's eta underflows */
    double salt;    /* per free volume */
    double fugacity;
    double kappa_a;
    double diameter_ratio;
    double f_excess;
    double pressure;
    double pair_pressure;
    double osmotic_pressure;
    double reduced_pressure;
    double mu_macroion;
    double mu_salt;
    double reserved[11];
} cph_state;

/* eta (d/2a)^3, the packing fraction of the reference hard spheres. */
CPH_PUBLIC double cph_state_packing(const cph_state *state);

typedef enum { CPH_THEORY_VARIATIONAL } cph_approximation;
typedef struct cph_theory cph_theory;

CPH_PUBLIC cph_status cph_theory_create(const cph_model *model, cph_approximation approximation,
                                        cph_theory **theory, cph_error *error);
CPH_PUBLIC void cph_theory_free(cph_theory *theory);

CPH_PUBLIC cph_status cph_theory_state_at_salt(cph_theory *theory, double eta, double salt,
                                               cph_state *state, cph_error *error);
CPH_PUBLIC cph_status cph_theory_state_at_fugacity(cph_theory *theory, double eta, double fugacity,
                                                   cph_state *state, cph_error *error);

/* Phase equilibria */

typedef enum { CPH_BINODAL, CPH_SPINODAL } cph_boundary;

/* The two sides of a boundary at one fugacity. The states are set only if phases is 2. */
typedef struct {
    int phases;
    cph_state vapor;
    cph_state liquid;
    size_t others; /* further two-phase ranges at this fugacity; the most dilute one is given */
    double reserved[4];
} cph_phase_pair;

typedef struct {
    bool has_upper;
    bool has_lower; /* false also where the instability persists with no salt */
    cph_state upper;
    cph_state lower;
    double reserved[4];
} cph_critical_points;

CPH_PUBLIC cph_status cph_theory_boundary(cph_theory *theory, cph_boundary boundary,
                                          double fugacity, cph_phase_pair *pair, cph_error *error);

/* Traces a whole boundary by rising fugacity, into room for `wanted` pairs. `found` is 0 for a
 * system that is stable everywhere, and below `wanted` where the liquid passes close packing. */
CPH_PUBLIC cph_status cph_theory_curve(cph_theory *theory, cph_boundary boundary, size_t wanted,
                                       cph_phase_pair *pairs, size_t *found, cph_error *error);

CPH_PUBLIC cph_status cph_theory_critical(cph_theory *theory, cph_critical_points *points,
                                          cph_error *error);

/* The tie line through a closed suspension with these overall values. */
CPH_PUBLIC cph_status cph_theory_flash(cph_theory *theory, double eta, double salt,
                                       cph_phase_pair *pair, cph_error *error);

/* The nonlinear Poisson-Boltzmann cell model. The model's valence is here the bare one. */

typedef struct {
    double eta, salt, fugacity;
    double pressure; /* of the microions only */
    double osmotic_pressure;
    double effective_valence, kappa_a; /* Alexander's, from the solution linearized at the edge */
    double log_edge_charge;            /* ln of n_+ - n_- at the edge of the cell, in 1/a^3 */
    double reserved[8];
} cph_cell;

CPH_PUBLIC cph_status cph_cell_at_fugacity(const cph_model *model, double eta, double fugacity,
                                           cph_cell *cell, cph_error *error);
CPH_PUBLIC cph_status cph_cell_at_salt(const cph_model *model, double eta, double salt,
                                       cph_cell *cell, cph_error *error);
/* Micromolar concentrations at rising radii, in units of a, from 1 to eta^(-1/3). */
CPH_PUBLIC cph_status cph_cell_profile(const cph_model *model, const cph_cell *cell, size_t count,
                                       const double *radii, double *counterions, double *coions,
                                       cph_error *error);

#ifdef __cplusplus
}
#endif

#endif
