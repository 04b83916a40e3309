/* libcophase-theory: thermodynamics and phase equilibria of charged colloids.
 *
 * Nothing here prints, exits or keeps global state. Separate objects may be used on separate
 * threads. Structs end in reserved space, which lets them grow. It must be zero. A function
 * that returns a status refuses a struct in which it is not, and an enumeration's unknown value. */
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

typedef enum { CPH_OK, CPH_BAD_INPUT, CPH_FAILED, CPH_NO_MEMORY, CPH_CANCELLED } cph_status;

/* Says why a call did not return CPH_OK. Every function accepts NULL in its place. */
typedef struct {
    char message[512];
} cph_error;

CPH_PUBLIC const char *cph_version(void);

/* The model */

#define CPH_WATER_BJERRUM 0.72          /* nm: the paper's value. Water at 20 C has 0.7105. */
#define CPH_LINEAR_RESPONSE_LIMIT 7.0   /* of cph_model_charge_strength() */
#define CPH_NONLINEAR_LIMIT 10.0        /* of cph_model_ion_coupling() */
#define CPH_POINT_ION_LIMIT 0.8         /* of the salt's kappa z^2 lambda_B, for its activity */
#define CPH_SIZED_ION_LIMIT 1.7         /* of the same, for all else, or with an ion radius */
#define CPH_LEAST_ION_RADIUS 0.1        /* nm, other than 0, for nonlinear screening */
#define CPH_FALSE_ATTRACTION_LIMIT 0.02 /* unused, and kept for programs that name it */
#define CPH_FREEZING_PACKING 0.49       /* of cph_state_packing(): the paper's rule of thumb */
#define CPH_MICROMOLAR 6.02214076e-7    /* per nm^3 */
#define CPH_MIN_ETA 1e-30
#define CPH_MAX_ETA 0.74 /* close packing */
#define CPH_MAX_SALT 1e7 /* micromolar */
#define CPH_MAX_VALENCE 1e12
#define CPH_MAX_KAPPA_A 1e7

/* The paper's linear response, or Poisson-Boltzmann clouds with correlated microions. */
typedef enum { CPH_LINEAR, CPH_NONLINEAR } cph_screening_model;

typedef struct {
    double radius;      /* a, nm */
    double valence;     /* Z; 0 is the hard-sphere fluid */
    double bjerrum;     /* lambda_B, nm */
    double ion_valence; /* z */
    double kappa_a;     /* 0, or a fixed screening constant: a Yukawa fluid with no microions */
    cph_screening_model screening; /* with CPH_NONLINEAR, the valence is the bare one */
    unsigned reserved_word;
    double reserved[7];
} cph_model;

/* Macroions with monovalent microions in water. */
CPH_PUBLIC cph_model cph_model_in_water(double radius, double valence);
CPH_PUBLIC cph_status cph_model_check(const cph_model *model, cph_error *error);
/* Z z lambda_B / a, which decides whether screening is linear. */
CPH_PUBLIC double cph_model_charge_strength(const cph_model *model);
/* Z z^3 lambda_B^2 / 2a^2, which decides how much the counterions at a surface are correlated. */
CPH_PUBLIC double cph_model_ion_coupling(const cph_model *model);
/* False where the model's screening is used beyond its assumptions: by its charge, or by the salt.
 */
CPH_PUBLIC bool cph_model_screening_holds(const cph_model *model);
CPH_PUBLIC bool cph_model_holds_in_salt(const cph_model *model, double salt);
/* Always false: no model has an attraction that is known to be false. */
CPH_PUBLIC bool cph_model_attracts_falsely(const cph_model *model, double fugacity);
/* The fugacity of a reservoir that has this concentration of salt. Both are micromolar. */
CPH_PUBLIC cph_status cph_model_fugacity(const cph_model *model, double reservoir, double *fugacity,
                                         cph_error *error);
/* Whether the model can have this salt or fugacity. `name` is for the message. */
CPH_PUBLIC cph_status cph_model_check_salt(const cph_model *model, const char *name, double salt,
                                           cph_error *error);

/* The chemical potentials in the dilute limit, in kT: a macroion enters an otherwise empty volume
 * (in a^3) that holds `salt` > 0 micromolar. They are those of linear screening. */
CPH_PUBLIC double cph_dilute_mu_salt(double salt);
CPH_PUBLIC double cph_dilute_mu_macroion(const cph_model *model, double salt, double volume);

/* The sample: what a suspension is made of. A cph_model is the shorthand for the simplest ones.
 * A sample never changes, so threads can share one. Theories and runs keep a copy of their own. */

typedef struct cph_sample cph_sample;

#define CPH_MAX_IONS 16 /* kinds in one sample */
#define CPH_ION_NAME_SIZE 16

CPH_PUBLIC cph_status cph_sample_create(const cph_model *model, cph_sample **sample,
                                        cph_error *error);
CPH_PUBLIC void cph_sample_free(cph_sample *sample);

/* Each of these makes a new sample, which differs from the given one in one thing. */

/* In nm. It serves the cell model, the primitive model and nonlinear screening. */
CPH_PUBLIC cph_status cph_sample_with_ion_radius(const cph_sample *sample, double radius,
                                                 cph_sample **changed, cph_error *error);
CPH_PUBLIC cph_status cph_sample_with_valence(const cph_sample *sample, double valence,
                                              cph_sample **changed, cph_error *error);

/* A model's macroions are negative. This gives a fixed charge of either sign. */
CPH_PUBLIC cph_status cph_sample_with_charge(const cph_sample *sample, double charge,
                                             cph_sample **changed, cph_error *error);

/* The next four make the ions real ones. Anything but one 1:1 salt then needs nonlinear screening,
 * the cell model or the primitive model. */

/* The salt that every `salt`, `reservoir` and `fugacity` measures, as "CaCl2", "Ca(NO3)2" or
 * "Na3[citrate-3]". The other three take it to be NaCl until it is given. */
CPH_PUBLIC cph_status cph_sample_with_electrolyte(const cph_sample *sample, const char *formula,
                                                  cph_sample **changed, cph_error *error);
/* Adds a further salt, in micromolar: to the reservoir, or to a closed sample itself. */
CPH_PUBLIC cph_status cph_sample_with_background(const cph_sample *sample, const char *formula,
                                                 double concentration, cph_sample **changed,
                                                 cph_error *error);
/* That of the reservoir. It adds H+ and OH-, and the salt's own ions keep the reservoir neutral. */
CPH_PUBLIC cph_status cph_sample_with_ph(const cph_sample *sample, double ph, cph_sample **changed,
                                         cph_error *error);
/* In ppm of an atmosphere. It adds the ions of carbonic acid, and sets the pH if none is given. */
CPH_PUBLIC cph_status cph_sample_with_co2(const cph_sample *sample, double co2,
                                          cph_sample **changed, cph_error *error);
/* In kelvin, for water's pK and the Stern layer. It leaves the Bjerrum length as it is. Without it
 * that pK is 14, and the layer is at CPH_USUAL_TEMPERATURE. */
CPH_PUBLIC cph_status cph_sample_with_temperature(const cph_sample *sample, double temperature,
                                                  cph_sample **changed, cph_error *error);

/* The next three make a surface that titrates, in place of a fixed charge. The sample must have its
 * pH already. */

typedef enum { CPH_ACID, CPH_BASE } cph_group_kind;

/* Adds so many sites to each macroion. */
CPH_PUBLIC cph_status cph_sample_with_group(const cph_sample *sample, cph_group_kind kind,
                                            double sites, double pk, cph_sample **changed,
                                            cph_error *error);
/* In F/m^2, from the sites to where the ions come closest. Until it is given, it is that of the
 * solvent in this gap, and so there is no Stern layer for point ions. */
CPH_PUBLIC cph_status cph_sample_with_stern(const cph_sample *sample, double capacitance,
                                            cph_sample **changed, cph_error *error);
/* The groups and the Stern layer of a known surface: "silica". */
CPH_PUBLIC cph_status cph_sample_with_surface(const cph_sample *sample, const char *name,
                                              cph_sample **changed, cph_error *error);
/* What a known surface is, and where its numbers come from; NULL if it is unknown. */
CPH_PUBLIC const char *cph_surface_source(const char *name);

/* With its sign; NaN for a surface that titrates, whose charge is a state's. */
CPH_PUBLIC double cph_sample_charge(const cph_sample *sample);
/* NaN if it has none. */
CPH_PUBLIC double cph_sample_ph(const cph_sample *sample);
/* As cph_model_ion_coupling(), at this signed charge, for the counterions of the highest valence.
 */
CPH_PUBLIC double cph_sample_ion_coupling(const cph_sample *sample, double charge);
/* Whether its ions differ in the size of their valence, so that the macroions' sign matters. */
CPH_PUBLIC bool cph_sample_has_unequal_ions(const cph_sample *sample);

/* As much of the sample as a model can say. The valence is the most charges that a macroion can
 * carry, and real ions count as monovalent. */
CPH_PUBLIC cph_model cph_sample_model(const cph_sample *sample);
CPH_PUBLIC double cph_sample_ion_radius(const cph_sample *sample);
CPH_PUBLIC bool cph_sample_equal(const cph_sample *a, const cph_sample *b);

/* As cph_model_holds_in_salt(). Ions that have a radius hold in stronger salt. */
CPH_PUBLIC bool cph_sample_holds_in_salt(const cph_sample *sample, double salt);
/* As cph_model_fugacity() and cph_model_reservoir(). */
CPH_PUBLIC cph_status cph_sample_fugacity(const cph_sample *sample, double reservoir,
                                          double *fugacity, cph_error *error);
CPH_PUBLIC cph_status cph_sample_reservoir(const cph_sample *sample, double fugacity,
                                           double *reservoir, cph_error *error);

/* Laboratory units. Temperatures are in kelvin. */

#define CPH_USUAL_TEMPERATURE 293.15

/* A solvent's usual name, for any of its names in any letter case; NULL if it is unknown. */
CPH_PUBLIC const char *cph_solvent_name(const char *name);
/* Refuses a temperature outside the range of the data, except from 15 to 30 C. There it gives an
 * estimate, of which cph_advise_on_solvent() warns. */
CPH_PUBLIC cph_status cph_solvent_permittivity(const char *solvent, double temperature,
                                               double *permittivity, cph_error *error);
/* nm */
CPH_PUBLIC double cph_bjerrum_length(double permittivity, double temperature);
/* Of a reduced pressure of 1. */
CPH_PUBLIC double cph_pascals(double radius, double temperature);
/* For a density in C/m^2, of either sign. */
CPH_PUBLIC double cph_valence_of_charge_density(double radius, double density);
/* On one sphere. */
CPH_PUBLIC double cph_sites_of_density(double radius, double per_square_nm);
/* The bare valence of one sphere alone in this much salt, by the Poisson-Boltzmann equation, if its
 * surface potential is `zeta` mV. The model's own valence is ignored. */
CPH_PUBLIC cph_status cph_valence_of_zeta(const cph_model *model, double zeta, double temperature,
                                          double salt, double *valence, cph_error *error);
/* The same for a sample, whose further salts and pH count too. The potential is that at which the
 * centers of the ions come closest. The valence has no sign: the charge's is that of zeta. */
CPH_PUBLIC cph_status cph_sample_valence_of_zeta(const cph_sample *sample, double zeta,
                                                 double temperature, double salt, double *valence,
                                                 cph_error *error);
/* The inverse of cph_model_fugacity(). */
CPH_PUBLIC cph_status cph_model_reservoir(const cph_model *model, double fugacity,
                                          double *reservoir, cph_error *error);

/* States */

typedef enum { CPH_FLUID, CPH_FCC, CPH_BCC } cph_phase_kind;

/* "fluid", "fcc" or "bcc"; NULL past the last phase. */
CPH_PUBLIC const char *cph_phase_name(cph_phase_kind phase);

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
    double reservoir;    /* the salt concentration of a reservoir at this fugacity */
    double pair_valence; /* the valence in the pair potential */
    cph_phase_kind phase;
    unsigned reserved_word;
    double charge; /* of a macroion, with its sign */
    /* The library's own note of the reservoir that a closed mixture of ions is equivalent to. */
    double equivalent[6];
    double reserved[1];
} cph_state;

/* eta (d/2a)^3, the packing fraction of the reference hard spheres. NaN for a crystal. */
CPH_PUBLIC double cph_state_packing(const cph_state *state);

typedef enum {
    CPH_THEORY_VARIATIONAL,
    CPH_THEORY_INTEGRAL,
    CPH_THEORY_FINE_INTEGRAL /* twice as slow, and smooth enough to fit a surface to */
} cph_approximation;
typedef struct cph_theory cph_theory;

CPH_PUBLIC cph_status cph_theory_create(const cph_model *model, cph_approximation approximation,
                                        cph_theory **theory, cph_error *error);
CPH_PUBLIC cph_status cph_theory_of_sample(const cph_sample *sample,
                                           cph_approximation approximation, cph_theory **theory,
                                           cph_error *error);
CPH_PUBLIC void cph_theory_free(cph_theory *theory);
/* Valid as long as the theory is. */
CPH_PUBLIC const cph_sample *cph_theory_sample(const cph_theory *theory);

/* A long call tells this what it is doing, and what fraction is done: NaN if that is unknown. To
 * cancel the call, return false. It then returns CPH_CANCELLED, and the theory can be used again.
 * The monitor itself must not call that theory. Single states and structures never call it. */
typedef bool cph_monitor(void *context, const char *task, double fraction);

/* NULL removes the monitor. */
CPH_PUBLIC void cph_theory_monitor(cph_theory *theory, cph_monitor *monitor, void *context);

CPH_PUBLIC cph_status cph_theory_state_at_salt(cph_theory *theory, double eta, double salt,
                                               cph_state *state, cph_error *error);
CPH_PUBLIC cph_status cph_theory_state_at_fugacity(cph_theory *theory, double eta, double fugacity,
                                                   cph_state *state, cph_error *error);

/* The same for any phase. A crystal fails where it would not hold together. Its free energy is the
 * same in every approximation. */
CPH_PUBLIC cph_status cph_theory_phase_at_salt(cph_theory *theory, cph_phase_kind phase, double eta,
                                               double salt, cph_state *state, cph_error *error);
CPH_PUBLIC cph_status cph_theory_phase_at_fugacity(cph_theory *theory, cph_phase_kind phase,
                                                   double eta, double fugacity, cph_state *state,
                                                   cph_error *error);

/* One kind of microion. Concentrations are micromolar. */
typedef struct {
    char name[CPH_ION_NAME_SIZE]; /* "counterion" and "coion" in a salt that has no name */
    double valence;
    double held;      /* per free volume */
    double reservoir; /* for a closed sample, the one that it would be in equilibrium with */
    double activity;  /* there */
    double reserved[4];
} cph_ion;

typedef struct {
    size_t count;
    cph_ion ion[CPH_MAX_IONS];
    double reserved[4];
} cph_ion_list;

/* `state` is one that this theory gave. */
CPH_PUBLIC cph_status cph_theory_ions(cph_theory *theory, const cph_state *state,
                                      cph_ion_list *ions, cph_error *error);
/* Those of the reservoir alone, at this concentration of its salt. */
CPH_PUBLIC cph_status cph_sample_solution(const cph_sample *sample, double reservoir,
                                          cph_ion_list *ions, cph_error *error);

/* The caller's arrays: g at the distances r, in radii, and S at the wave numbers k, in 1/a. */
typedef struct {
    size_t count;
    const double *r, *k;
    double *g, *s;
} cph_structure;

/* `state` is a fluid that this theory gave. */
CPH_PUBLIC cph_status cph_theory_structure(cph_theory *theory, const cph_state *state,
                                           const cph_structure *structure, cph_error *error);

/* Equilibria of the fluid alone */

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
 * system that is stable everywhere, and below `wanted` where the liquid passes close packing or the
 * reach of the approximation. */
CPH_PUBLIC cph_status cph_theory_curve(cph_theory *theory, cph_boundary boundary, size_t wanted,
                                       cph_phase_pair *pairs, size_t *found, cph_error *error);

CPH_PUBLIC cph_status cph_theory_critical(cph_theory *theory, cph_critical_points *points,
                                          cph_error *error);

/* The tie line through a closed suspension with these overall values. */
CPH_PUBLIC cph_status cph_theory_flash(cph_theory *theory, double eta, double salt,
                                       cph_phase_pair *pair, cph_error *error);

/* The liquid's share of the volume, for a pair of two phases. */
CPH_PUBLIC double cph_liquid_fraction(const cph_phase_pair *pair, double eta);

/* The overall values of a closed suspension that the two phases fill in equal shares. */
CPH_PUBLIC void cph_tie_line_middle(const cph_phase_pair *pair, double *eta, double *salt);

/* The overall salt of a closed suspension that is a mixture of two states, at its overall eta. */
CPH_PUBLIC double cph_salt_on_tie_line(const cph_state *a, const cph_state *b, double eta);

/* A metastable fluid lies inside the binodal, and an unstable one inside the spinodal. */
typedef enum { CPH_STABLE, CPH_METASTABLE, CPH_UNSTABLE } cph_stability;

/* Against splitting into two of its own phase. `state` is one that this theory gave. */
CPH_PUBLIC cph_status cph_theory_stability(cph_theory *theory, const cph_state *state,
                                           cph_stability *stability, cph_error *error);

typedef struct {
    cph_stability against_splitting; /* as cph_theory_stability() gives it */
    /* The same, but a crystal that another phase would replace is metastable too. */
    cph_stability stability;
    /* Against all phases, so a fluid that would freeze is metastable too. */
    cph_stability overall_stability;
    bool overall_is_known; /* false where the theory cannot weigh the other phases */
    double reserved[4];
} cph_outlook;

CPH_PUBLIC cph_status cph_theory_outlook(cph_theory *theory, const cph_state *state,
                                         cph_outlook *outlook, cph_error *error);

/* The least of d(osmotic pressure) / dn at fixed fugacity, in kT, over all fluid states; and where
 * it is. It is 1 at infinite dilution, and negative where the fluid is unstable. */
CPH_PUBLIC cph_status cph_theory_least_stiffness(cph_theory *theory, double *stiffness,
                                                 cph_state *state, cph_error *error);

/* The least valence at which the model, whatever its own, has two phases; and the state there.
 * With nonlinear screening it is NaN if there is none up to Z lambda_B / a = 200. */
CPH_PUBLIC cph_status cph_threshold(const cph_model *model, cph_approximation approximation,
                                    double *valence, cph_state *state, cph_error *error);
/* The same for the sample of a theory, in its approximation, and with its monitor. */
CPH_PUBLIC cph_status cph_theory_threshold(cph_theory *theory, double *valence, cph_state *state,
                                           cph_error *error);

/* Equilibria of all phases. They need an integral theory: at freezing the variational bound is up
 * to 1 kT too high, which is far more than the phases differ. */

#define CPH_MAX_TRANSITIONS 8

/* Two phases that coexist. */
typedef struct {
    cph_state dilute, dense;
    double reserved[4];
} cph_tie_line;

/* By rising eta, into room for CPH_MAX_TRANSITIONS. */
CPH_PUBLIC cph_status cph_theory_transitions(cph_theory *theory, double fugacity,
                                             cph_tie_line *transitions, size_t *count,
                                             cph_error *error);

/* The phase of about the same density that this state would in the end turn into, or its own if
 * there is none. It takes milliseconds, and judges by the integral equation in any theory. */
CPH_PUBLIC cph_status cph_theory_rival(cph_theory *theory, const cph_state *state,
                                       cph_phase_kind *rival, cph_error *error);

/* The tie lines of one transition, by rising fugacity. */
typedef struct {
    size_t count;
    cph_tie_line *tie_lines;
    double reserved[4];
} cph_phase_boundary;

typedef struct {
    cph_state dilute, middle, dense;
    double reserved[4];
} cph_triple_point;

typedef struct {
    size_t boundary_count, triple_point_count, critical_point_count;
    cph_phase_boundary *boundaries;
    cph_triple_point *triple_points;
    cph_state *critical_points; /* only those that no other phase preempts */
    double reserved[8];
} cph_diagram;

/* From no salt to where the size of the ions would matter, or past the last critical point. */
CPH_PUBLIC cph_status cph_theory_diagram(cph_theory *theory, cph_diagram **diagram,
                                         cph_error *error);
CPH_PUBLIC void cph_diagram_free(cph_diagram *diagram);

/* One sample at equilibrium. These too need an integral theory. */

typedef struct {
    double eta;
    double salt; /* what it holds; or if it is dialyzed, the fugacity of the reservoir */
    bool dialyzed;
    double reserved[4];
} cph_specimen;

/* The phases that it consists of, by rising eta, with their shares of its volume. */
typedef struct {
    size_t count;
    cph_state state[3];
    double fraction[3];
    double reserved[4];
} cph_parts;

CPH_PUBLIC cph_status cph_theory_parts(cph_theory *theory, const cph_specimen *specimen,
                                       cph_parts *parts, cph_error *error);

/* The index of the part that holds the most macroions. */
CPH_PUBLIC size_t cph_main_part(const cph_parts *parts);
/* The salt concentration of all the parts together. */
CPH_PUBLIC double cph_salt_held(const cph_specimen *specimen, const cph_parts *parts);

typedef enum { CPH_ALONG_ETA, CPH_ALONG_SALT } cph_specimen_axis;

typedef struct {
    double
        at; /* the eta, or the salt in the specimen's sense, to about 0.2 %; NaN if there is none */
    cph_phase_kind phase; /* that appears there; or, of several parts, that is left alone */
    double reserved[4];
} cph_crossing;

/* The nearest phase boundary, by ratio, as one number of the specimen changes. Salt is followed up
 * to where the size of the ions would matter. */
CPH_PUBLIC cph_status cph_theory_next_boundary(cph_theory *theory, const cph_specimen *specimen,
                                               const cph_parts *parts, cph_specimen_axis axis,
                                               cph_crossing *crossing, cph_error *error);

/* The highest peak of S(k), with k in 1/a. A crystal's first Bragg peak has a height of NaN. In
 * a gas so thin that S(k) is 1 throughout, k is NaN. */
CPH_PUBLIC cph_status cph_theory_peak(cph_theory *theory, const cph_state *state, double *k,
                                      double *height, cph_error *error);

typedef struct {
    double screening_length;              /* in radii */
    double effective_valence;             /* with nonlinear screening, the cell model's, or NaN */
    double peak_k, peak_structure_factor; /* as cph_theory_peak() gives them */
    double reserved[8];
} cph_scales;

/* CPH_FAILED means that there is no peak to give. The rest is then still set. */
CPH_PUBLIC cph_status cph_theory_scales(cph_theory *theory, const cph_state *state,
                                        cph_scales *scales, cph_error *error);

/* Something that the model leaves out, and whether it could change the answer for one state. */
typedef struct {
    const char *name;
    bool matters;
    char message[320];
    double reserved[4];
} cph_omission;

/* Returns false past the last. */
CPH_PUBLIC bool cph_state_omission(const cph_model *model, const cph_state *state, size_t index,
                                   cph_omission *omission);
/* The same for a sample, without what that includes. */
CPH_PUBLIC bool cph_sample_omission(const cph_sample *sample, const cph_state *state, size_t index,
                                    cph_omission *omission);

/* A free energy from simulations. The caller runs them, so this library needs no simulator. */

#define CPH_SURFACE_POINTS 64
#define CPH_SURFACE_GROUPS 64
#define CPH_SURFACE_VARIATIONS (CPH_SURFACE_GROUPS + 2) /* at most, besides the fit itself */

/* One run of one box. Independent groups, numbered from 0, each cover all the planned states. */
typedef struct {
    double eta, salt, macroions;
    size_t group;
    double pair_pressure, pair_pressure_error, mu_salt, mu_salt_error;
    double reserved[4];
} cph_surface_sample;

/* Sets eta and salt in up to CPH_SURFACE_POINTS samples that cover the binodal and these states. */
CPH_PUBLIC cph_status cph_theory_plan_surface(cph_theory *theory, const cph_state *wanted,
                                              size_t wanted_count, cph_surface_sample *plan,
                                              size_t *count, cph_error *error);
/* Corrects the theory to fit the runs. `chi_square` is per measurement, so near 1 for a good fit.
 */
CPH_PUBLIC cph_status cph_theory_fit_surface(cph_theory *theory, const cph_surface_sample *samples,
                                             size_t count, double *chi_square, cph_error *error);
/* Switches to a variation of the fit; 0 is the fit itself. False past the last. A result's standard
 * error is the root of the summed squares of its changes under all the variations. */
CPH_PUBLIC bool cph_theory_vary(cph_theory *theory, size_t variation);

/* The volume energy of nonlinear screening is f_cell + f_ions - u_sphere, in kT per macroion. */
typedef struct {
    double f_cell;   /* the Poisson-Boltzmann free energy of a cell */
    double f_ions;   /* the microions' correlation */
    double u_sphere; /* the cell's own estimate of the pair energy */
    double reserved[5];
} cph_volume_energy;

CPH_PUBLIC cph_status cph_nonlinear_parts(const cph_model *model, double eta, double salt,
                                          cph_volume_energy *parts, cph_error *error);

/* The nonlinear Poisson-Boltzmann cell model. The model's valence is here the bare one. */

typedef struct {
    double eta, salt, fugacity;
    double pressure; /* of the microions only */
    double osmotic_pressure;
    double effective_valence, kappa_a; /* Alexander's, from the solution linearized at the edge */
    double log_edge_charge;            /* ln of n_+ - n_- at the edge of the cell, in 1/a^3 */
    double charge;                     /* of the macroion, with its sign */
    double microions;                  /* how many it holds */
    bool closed;
    double reserved[5];
} cph_cell;

CPH_PUBLIC cph_status cph_cell_at_fugacity(const cph_model *model, double eta, double fugacity,
                                           cph_cell *cell, cph_error *error);
CPH_PUBLIC cph_status cph_cell_at_salt(const cph_model *model, double eta, double salt,
                                       cph_cell *cell, cph_error *error);
/* The Yukawa fluid that has the cell's effective valence and screening. */
CPH_PUBLIC cph_model cph_cell_fluid(const cph_model *model, const cph_cell *cell);
/* The suspension by the cell model. Its pressures are the cell's plus that of ideal macroions; the
 * macroions' excess terms and the chemical potentials are undefined. */
CPH_PUBLIC cph_state cph_cell_state(const cph_model *model, const cph_cell *cell);
/* A state of cph_cell_fluid(), with the salt and the pressures of cph_cell_state() in place of its
 * own, which are not the suspension's. `bare` is the sample that the cell was solved for. */
CPH_PUBLIC cph_state cph_renormalized_state(const cph_sample *bare, const cph_cell *cell,
                                            const cph_state *fluid);
/* Micromolar concentrations at rising radii, in units of a, from 1 to eta^(-1/3). */
CPH_PUBLIC cph_status cph_cell_profile(const cph_model *model, const cph_cell *cell, size_t count,
                                       const double *radii, double *counterions, double *coions,
                                       cph_error *error);

/* The same three for a sample. Its ions' centers stay an ion radius from the macroion, so the radii
 * of a profile start there. The cell model takes them as points otherwise. */
CPH_PUBLIC cph_status cph_sample_cell_at_fugacity(const cph_sample *sample, double eta,
                                                  double fugacity, cph_cell *cell,
                                                  cph_error *error);
CPH_PUBLIC cph_status cph_sample_cell_at_salt(const cph_sample *sample, double eta, double salt,
                                              cph_cell *cell, cph_error *error);
CPH_PUBLIC cph_status cph_sample_cell_profile(const cph_sample *sample, const cph_cell *cell,
                                              size_t count, const double *radii,
                                              double *counterions, double *coions,
                                              cph_error *error);
/* Its ions, which are ideal. */
CPH_PUBLIC cph_status cph_sample_cell_ions(const cph_sample *sample, const cph_cell *cell,
                                           cph_ion_list *ions, cph_error *error);
/* The profile of each of those: `concentrations` has room for a row of them at each radius. */
CPH_PUBLIC cph_status cph_sample_cell_ion_profiles(const cph_sample *sample, const cph_cell *cell,
                                                   size_t count, const double *radii,
                                                   double *concentrations, cph_error *error);

#ifdef __cplusplus
}
#endif

#endif
