/* The entries of a checkpoint that hold its sample. They add to the one that its settings stand
 * for, so the paper's model has none. What is read goes through the constructors, and so through
 * their checks. */
#include "base/entries.h"
#include "run/run.h"

#include <string.h>

_Static_assert((int)CPH_FORMULA_SIZE == CPH_LONGEST_NAME + 1, "a formula is stored as a name");

static bool has_been_read(const cph_archive *a) {
    return a->reading && a->status == CPH_OK;
}

/* Puts what a constructor has made in place of the sample. */
static void adopt(cph_archive *a, cph_status status, cph_sample *const *made, cph_sample *sample) {
    a->status = status;
    if (status == CPH_OK)
        *sample = **made;
    cph_sample_free(*made);
}

typedef cph_status constructor(const cph_sample *sample, double number, cph_sample **changed,
                               cph_error *error);

static void archive_number(cph_archive *a, const char *name, double number, constructor *with,
                           cph_sample *sample) {
    cph_sample *made = NULL;
    CPH_ARCHIVE_FIELD(a, name, number);
    if (has_been_read(a))
        adopt(a, with(sample, number, &made, a->error), &made, sample);
}

/* Ions */

static const cph_electrolyte *ions_of(const void *sample) {
    return &((const cph_sample *)sample)->electrolyte;
}

static bool has_ion_radius(const void *sample) {
    return ions_of(sample)->ion_radius != 0;
}

static void archive_ion_radius(cph_archive *a, void *sample) {
    archive_number(a, "radius", ions_of(sample)->ion_radius, cph_sample_with_ion_radius, sample);
}

static bool has_temperature(const void *sample) {
    return !isnan(((const cph_sample *)sample)->temperature);
}

static void archive_temperature(cph_archive *a, void *subject) {
    cph_sample *const sample = subject;
    archive_number(a, "kelvin", sample->temperature, cph_sample_with_temperature, sample);
}

static bool has_electrolyte(const void *sample) {
    return cph_is_named(ions_of(sample));
}

static void archive_electrolyte(cph_archive *a, void *sample) {
    cph_sample *made = NULL;
    char formula[CPH_FORMULA_SIZE];
    memcpy(formula, ions_of(sample)->formula, sizeof formula);
    cph_archive_name(a, formula);
    if (has_been_read(a))
        adopt(a, cph_sample_with_electrolyte(sample, formula, &made, a->error), &made, sample);
}

static bool has_background(const void *sample) {
    return ions_of(sample)->background_count > 0;
}

static void archive_background(cph_archive *a, void *sample) {
    const size_t count = (size_t)cph_archive_count(a, "salts", ions_of(sample)->background_count,
                                                   CPH_MAX_BACKGROUND);
    for (size_t i = 0; i < count && a->status == CPH_OK; i++) {
        cph_sample *made = NULL;
        cph_background_salt salt = ions_of(sample)->background[i];
        cph_archive_name(a, salt.formula);
        CPH_ARCHIVE_FIELD(a, "concentration", salt.concentration);
        if (has_been_read(a))
            adopt(a,
                  cph_sample_with_background(sample, salt.formula, salt.concentration, &made,
                                             a->error),
                  &made, sample);
    }
}

static bool has_ph(const void *sample) {
    return !isnan(ions_of(sample)->stated_ph);
}

static void archive_ph(cph_archive *a, void *sample) {
    archive_number(a, "ph", ions_of(sample)->stated_ph, cph_sample_with_ph, sample);
}

static bool has_co2(const void *sample) {
    return ions_of(sample)->co2 > 0;
}

static void archive_co2(cph_archive *a, void *sample) {
    archive_number(a, "ppm", ions_of(sample)->co2, cph_sample_with_co2, sample);
}

/* The surface */

static const cph_surface_law *surface_of(const void *sample) {
    return &((const cph_sample *)sample)->surface;
}

static bool is_positive(const void *sample) {
    return surface_of(sample)->positive;
}

static void archive_charge(cph_archive *a, void *sample) {
    archive_number(a, "charge", surface_of(sample)->valence, cph_sample_with_charge, sample);
}

static bool has_groups(const void *sample) {
    return cph_titrates(surface_of(sample));
}

static void archive_groups(cph_archive *a, void *sample) {
    const size_t count =
        (size_t)cph_archive_count(a, "groups", surface_of(sample)->group_count, CPH_MAX_GROUPS);
    for (size_t i = 0; i < count && a->status == CPH_OK; i++) {
        cph_sample *made = NULL;
        cph_group g = surface_of(sample)->group[i];
        g.kind = (cph_group_kind)cph_archive_count(a, "kind", g.kind, CPH_BASE);
        CPH_ARCHIVE_FIELD(a, "sites", g.sites);
        CPH_ARCHIVE_FIELD(a, "pk", g.pk);
        if (has_been_read(a))
            adopt(a, cph_sample_with_group(sample, g.kind, g.sites, g.pk, &made, a->error), &made,
                  sample);
    }
}

static bool has_stern(const void *sample) {
    return surface_of(sample)->stern > 0;
}

static void archive_stern(cph_archive *a, void *sample) {
    archive_number(a, "capacitance", surface_of(sample)->stern, cph_sample_with_stern, sample);
}

static const cph_entry ENTRIES[] = {
    {"ion_radius", has_ion_radius, archive_ion_radius},
    {"temperature", has_temperature, archive_temperature},
    {"electrolyte", has_electrolyte, archive_electrolyte},
    {"background", has_background, archive_background},
    {"ph", has_ph, archive_ph},
    {"co2", has_co2, archive_co2},
    {"positive_charge", is_positive, archive_charge},
    {"groups", has_groups, archive_groups},
    {"stern", has_stern, archive_stern},
};

void cph_archive_sample(cph_archive *archive, cph_sample *sample) {
    cph_archive_entries(archive, ENTRIES, CPH_COUNT(ENTRIES), sample);
}
