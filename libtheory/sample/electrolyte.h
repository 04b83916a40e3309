/* The microions: salts, a pH and carbon dioxide as they were stated, and the species that they come
 * to. All ions have one size, so those of one valence are the same to every solver. They form a
 * class, and solvers see only the classes. Concentrations are micromolar. */
#ifndef CPH_ELECTROLYTE_H
#define CPH_ELECTROLYTE_H

#include <cophase/theory.h>

enum { CPH_MAX_VALENCES = 8, CPH_MAX_BACKGROUND = 8, CPH_FORMULA_SIZE = 64 };

typedef struct {
    char formula[CPH_FORMULA_SIZE];
    double concentration;
} cph_background_salt;

/* A reservoir has per_salt times its salt, plus the next two, plus whatever keeps it neutral. */
typedef struct {
    char name[CPH_ION_NAME_SIZE];
    double valence;
    double per_salt;   /* how many of them one formula unit of the salt has */
    double background; /* from the further salts */
    double of_water;   /* from the pH and carbon dioxide */
    size_t class_index;
} cph_ion_species;

/* The first class is that of the salt's counterion, and the second that of its coion. For a surface
 * that titrates, the first is the cation's. */
enum { CPH_OWN_COUNTERION, CPH_SALT_COION };

/* Two species, by their places in the list. */
typedef struct {
    size_t cation, anion;
} cph_ion_pair;

typedef struct {
    /* As stated */
    char formula[CPH_FORMULA_SIZE]; /* of the salt; empty for a z:z salt that has no name */
    size_t background_count;
    cph_background_salt background[CPH_MAX_BACKGROUND];
    double stated_ph;  /* NaN if there is none */
    double co2;        /* ppm of an atmosphere; 0 if there is none */
    double ion_radius; /* nm; 0 for points */

    /* What follows. The salts' species come first, then water's, then any others. */
    double ph; /* NaN if the solvent has no ions of its own */
    size_t count;
    cph_ion_species species[CPH_MAX_IONS];
    cph_ion_pair own;     /* the salt's, which keep a reservoir neutral */
    cph_ion_pair make_up; /* the monovalent ones, which keep a closed sample neutral */
    size_t classes;
    size_t classes_of_salts; /* these come first */
    double valence[CPH_MAX_VALENCES];
} cph_electrolyte;

/* A z:z salt of point ions, with no name. The valence is the counterion's. */
cph_electrolyte cph_symmetric_salt(double valence);

static inline bool cph_is_named(const cph_electrolyte *electrolyte) {
    return *electrolyte->formula != '\0';
}

/* Whether a species is there only in case a closed sample needs it as a counterion. */
static inline bool cph_only_makes_up(const cph_ion_species *species) {
    return species->per_salt == 0 && species->background == 0 && species->of_water == 0;
}

/* species.c */

/* Sets what follows from what is stated. The temperature may be NaN, as for cph_water_ions_at(). */
cph_status cph_list_species(cph_electrolyte *electrolyte, bool positive_macroions,
                            double temperature, cph_error *error);

#endif
