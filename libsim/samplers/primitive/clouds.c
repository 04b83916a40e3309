#include "samplers/primitive/clouds.h"

#include <gsl/gsl_interp.h>
#include <gsl/gsl_pow_int.h>

enum { LAYERS = CPH_CLOUD_LAYERS };

/* Layer i lies between radius[i] and the next. */
static double layer_volume(const cph_clouds *p, size_t i) {
    return CPH_SPHERE_VOLUME * (gsl_pow_3(p->radius[i + 1]) - gsl_pow_3(p->radius[i]));
}

/* A cell, from the ions' contact with the macroion to its edge. */
typedef struct {
    double concentration[CPH_SPECIES][LAYERS + 1]; /* micromolar */
    double count[CPH_SPECIES];                     /* in the whole box */
    double charge;
    double kappa, effective_valence; /* around a core of radius 1 */
} profile;

/* In layers that are thinnest near contact. They are in units of the distance of contact, and eta
 * is the volume fraction within it. */
static void choose_radii(double eta, double *radius) {
    for (size_t i = 0; i <= LAYERS; i++)
        radius[i] = pow(eta, -pow((double)i / LAYERS, 2) / 3);
}

/* Point ions around a macroion as large as the distance of contact. */
static cph_status solve_one_salt(const cph_composition *c, const cph_sample *sample,
                                 const cph_settings *settings, double reservoir, profile *out) {
    const double contact = cph_contact_of(c, CPH_MACROION, CPH_COUNTERION);
    cph_model model = cph_sample_model(sample);
    model.radius *= contact;
    const double eta = settings->eta * pow(contact, 3);
    const double salt = settings->salt * (1 - settings->eta) / (1 - eta);
    const bool open = cph_exchanges_salt(sample, settings);
    cph_cell cell;
    cph_status status = open ? cph_cell_at_fugacity(&model, eta, reservoir, &cell, NULL)
                             : cph_cell_at_salt(&model, eta, salt, &cell, NULL);
    double radius[LAYERS + 1];
    choose_radii(eta, radius);
    if (status == CPH_OK)
        status =
            cph_cell_profile(&model, &cell, LAYERS + 1, radius, out->concentration[CPH_COUNTERION],
                             out->concentration[CPH_COION], NULL);
    if (status != CPH_OK)
        return status;
    const double planned = c->species[CPH_COION].count;
    const double pairs =
        open ? round(cell.salt * cph_micromolar_in(sample) * (1 - eta) * cph_volume_of(c))
             : planned;
    out->count[CPH_COUNTERION] = c->species[CPH_COUNTERION].count - planned + pairs;
    out->count[CPH_COION] = pairs;
    out->charge = c->species[CPH_MACROION].charge;
    /* The same potential far away. */
    out->kappa = cell.kappa_a / contact;
    out->effective_valence = cell.effective_valence * exp(cell.kappa_a - out->kappa) *
                             (1 + out->kappa) / (1 + cell.kappa_a);
    return CPH_OK;
}

/* Adds each of the cell's ions to the species of its valence. */
static void sum_species(const cph_composition *c, const cph_sample *sample,
                        const cph_ion_list *ions, const double *rows, double per_micromolar,
                        profile *out) {
    for (size_t s = CPH_COUNTERION; s < c->kinds; s++) {
        for (size_t j = 0; j < ions->count; j++) {
            if (ions->ion[j].valence != sample->electrolyte.valence[s - CPH_COUNTERION])
                continue;
            out->count[s] += ions->ion[j].held * per_micromolar;
            for (size_t i = 0; i <= LAYERS; i++)
                out->concentration[s][i] += rows[i * ions->count + j];
        }
        if (!c->species[s].exchanged)
            out->count[s] = c->species[s].count;
    }
}

static cph_status solve_real_ions(const cph_composition *c, const cph_sample *sample,
                                  const cph_settings *settings, profile *out) {
    const double eta = settings->eta;
    cph_cell cell;
    cph_status status = cph_exchanges_salt(sample, settings)
                            ? cph_sample_cell_at_fugacity(sample, eta, settings->salt, &cell, NULL)
                            : cph_sample_cell_at_salt(sample, eta, settings->salt, &cell, NULL);
    const double contact = cph_contact_of(c, CPH_MACROION, CPH_COUNTERION);
    double radius[LAYERS + 1];
    choose_radii(eta * pow(contact, 3), radius);
    for (size_t i = 0; i <= LAYERS; i++)
        radius[i] *= contact;
    cph_ion_list ions;
    double rows[(LAYERS + 1) * CPH_MAX_IONS];
    if (status == CPH_OK)
        status = cph_sample_cell_ions(sample, &cell, &ions, NULL);
    if (status == CPH_OK)
        status = cph_sample_cell_ion_profiles(sample, &cell, LAYERS + 1, radius, rows, NULL);
    if (status != CPH_OK)
        return status;
    sum_species(c, sample, &ions, rows, cph_micromolar_in(sample) * (1 - eta) * cph_volume_of(c),
                out);
    out->charge = c->groups > 0 ? cell.charge : c->species[CPH_MACROION].charge;
    out->kappa = cell.kappa_a;
    out->effective_valence = cell.effective_valence;
    return CPH_OK;
}

static void gather_cloud(const double *concentration, double micromolar, cph_clouds *p,
                         size_t species) {
    cph_ion_cloud *const cloud = &p->of[species];
    const double edge = concentration[LAYERS];
    for (size_t i = 0; i <= LAYERS; i++)
        cloud->density[i] = edge > 0 ? concentration[i] / edge : 1;
    for (size_t i = 0; cloud->attracted && i < LAYERS; i++) {
        const double above = (concentration[i] + concentration[i + 1]) / 2 - edge;
        cloud->excess[i + 1] = cloud->excess[i] + micromolar * fmax(above, 0) * layer_volume(p, i);
    }
}

cph_status cph_solve_clouds(const cph_composition *c, const cph_sample *sample,
                            const cph_settings *settings, double reservoir, cph_clouds *out) {
    *out = (cph_clouds){.charge = c->species[CPH_MACROION].charge,
                        .fluid = cph_model_in_water(sample->radius, 0)};
    for (size_t s = 0; s < c->kinds; s++)
        out->count[s] = c->species[s].count;
    profile cell = {0};
    const bool simple = cph_is_simple(sample);
    const cph_status status = simple ? solve_one_salt(c, sample, settings, reservoir, &cell)
                                     : solve_real_ions(c, sample, settings, &cell);
    if (status != CPH_OK)
        return status;

    const double contact = cph_contact_of(c, CPH_MACROION, CPH_COUNTERION);
    choose_radii(settings->eta * pow(contact, 3), out->radius);
    for (size_t i = 0; i <= LAYERS; i++) {
        out->radius[i] *= contact;
        if (out->radius[i] < c->side / 2)
            out->layers = i;
    }
    out->charge = cell.charge;
    for (size_t s = CPH_COUNTERION; s < c->kinds; s++) {
        /* Released runs of one salt go by its planned count, and their seeds must keep working. */
        const double all = simple ? c->species[s].count : cell.count[s];
        out->count[s] = round(cell.count[s]);
        out->of[s].attracted = all > 0 && (c->species[s].charge > 0) == (cell.charge <= 0);
        gather_cloud(cell.concentration[s], cph_micromolar_in(sample), out, s);
        /* Those that the clouds leave over, but enough that every place is tried. */
        out->of[s].background =
            fmax(all - c->species[CPH_MACROION].count * cph_cloud_size(out, s), 0.1 * all);
    }
    out->fluid = cph_sample_model(sample);
    out->fluid.kappa_a = cell.kappa;
    out->fluid.valence = cell.effective_valence;
    return CPH_OK;
}

/* A layer by its share of the excess, and then a point that is uniform in it. */
cph_vector cph_point_in_cloud(const cph_clouds *p, size_t species, cph_random *random) {
    const size_t i =
        gsl_interp_bsearch(p->of[species].excess,
                           cph_cloud_size(p, species) * cph_random_uniform(random), 0, p->layers);
    const double r = cbrt(gsl_pow_3(p->radius[i]) +
                          cph_random_uniform(random) * layer_volume(p, i) / CPH_SPHERE_VOLUME);
    const cph_vector direction = cph_random_gaussian_vector(random);
    return cph_scaled(r / cph_length(direction), direction);
}

double cph_cloud_density(const cph_clouds *p, size_t species, double r) {
    if (r < p->radius[0] || r >= cph_cloud_reach(p))
        return 0;
    const double *const excess = p->of[species].excess;
    const size_t i = gsl_interp_bsearch(p->radius, r, 0, p->layers);
    return (excess[i + 1] - excess[i]) / layer_volume(p, i);
}

double cph_coion_depletion(const cph_clouds *p, size_t species, double r) {
    return r < cph_cloud_reach(p)
               ? p->of[species].density[gsl_interp_bsearch(p->radius, r, 0, p->layers) + 1]
               : 1;
}
