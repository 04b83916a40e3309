/* A sample's surface: a fixed charge, groups, or those of a known material. */
#include "sample/sample.h"

#include <strings.h>

typedef struct {
    const char *name, *source;
    cph_group_kind kind;
    double density; /* per nm^2 */
    double pk, stern;
} known_surface;

static const known_surface KNOWN[] = {
    {"silica",
     "5.55 acid sites per nm^2, of pK 7.7, behind 6.5 F/m^2, from the manual of polypbren "
     "(Bareigts and Labbez)",
     CPH_ACID, 5.55, 7.7, 6.5},
};

cph_status cph_sample_with_charge(const cph_sample *sample, double charge, cph_sample **changed,
                                  cph_error *error) {
    cph_sample wanted = *sample;
    wanted.surface = cph_fixed_charge(-charge);
    return cph_sample_make(wanted, changed, error);
}

cph_status cph_sample_with_valence(const cph_sample *sample, double valence, cph_sample **changed,
                                   cph_error *error) {
    *changed = NULL;
    if (cph_check_ranges(&(cph_range){"valence", valence, 0, CPH_MAX_VALENCE}, 1, error) != CPH_OK)
        return CPH_BAD_INPUT;
    return cph_sample_with_charge(sample, sample->surface.positive ? valence : -valence, changed,
                                  error);
}

/* The first group takes the place of a fixed charge. */
static void add_group(cph_surface_law *surface, cph_group group) {
    if (!cph_titrates(surface))
        *surface = (cph_surface_law){.at = cph_titrated_charge};
    surface->group[surface->group_count++] = group;
    double sites[] = {[CPH_ACID] = 0, [CPH_BASE] = 0};
    for (size_t i = 0; i < surface->group_count; i++)
        sites[surface->group[i].kind] += surface->group[i].sites;
    surface->valence = fmax(sites[CPH_ACID], sites[CPH_BASE]);
}

cph_status cph_sample_with_group(const cph_sample *sample, cph_group_kind kind, double sites,
                                 double pk, cph_sample **changed, cph_error *error) {
    const cph_range ranges[] = {{"a group's kind", kind, CPH_ACID, CPH_BASE},
                                {"a group's number of sites", sites, 1e-3, CPH_MAX_VALENCE},
                                {"a group's pK", pk, -10, 25}};
    *changed = NULL;
    if (cph_check_ranges(ranges, CPH_COUNT(ranges), error) != CPH_OK)
        return CPH_BAD_INPUT;
    if (sample->surface.group_count == CPH_MAX_GROUPS)
        return CPH_FAIL(error, CPH_BAD_INPUT, "a surface has at most %d groups", CPH_MAX_GROUPS);
    cph_sample wanted = *sample;
    add_group(&wanted.surface, (cph_group){kind, sites, pk});
    return cph_sample_make(wanted, changed, error);
}

cph_status cph_sample_with_stern(const cph_sample *sample, double capacitance, cph_sample **changed,
                                 cph_error *error) {
    *changed = NULL;
    if (cph_check_ranges(&(cph_range){"stern", capacitance, 1e-3, 1e6}, 1, error) != CPH_OK)
        return CPH_BAD_INPUT;
    if (!cph_titrates(&sample->surface))
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "a Stern layer changes nothing for a fixed charge: it needs a surface or "
                        "groups");
    cph_sample wanted = *sample;
    wanted.surface.stern = capacitance;
    return cph_sample_make(wanted, changed, error);
}

static const known_surface *surface_named(const char *name) {
    for (const known_surface *s = KNOWN; s < KNOWN + CPH_COUNT(KNOWN); s++)
        if (strcasecmp(name, s->name) == 0)
            return s;
    return NULL;
}

const char *cph_surface_source(const char *name) {
    const known_surface *const known = surface_named(name);
    return known ? known->source : NULL;
}

cph_status cph_sample_with_surface(const cph_sample *sample, const char *name, cph_sample **changed,
                                   cph_error *error) {
    const known_surface *const known = surface_named(name);
    *changed = NULL;
    if (!known)
        return CPH_FAIL(error, CPH_BAD_INPUT,
                        "the only known surface is silica: give any other by its groups");
    cph_sample wanted = *sample;
    wanted.surface = cph_fixed_charge(0);
    const double sites = cph_sites_of_density(sample->radius, known->density);
    add_group(&wanted.surface, (cph_group){known->kind, sites, known->pk});
    wanted.surface.stern = known->stern;
    return cph_sample_make(wanted, changed, error);
}

double cph_sample_charge(const cph_sample *sample) {
    return cph_titrates(&sample->surface) ? NAN : cph_fixed_charge_of(sample);
}
