/* A run as bytes: the magic line, the format version, the fields below, and a checksum.
 * Changing a field needs a new version, and a branch here that still reads the old ones. */
#include "run/run.h"
#include "samplers/primitive/mixture.h"

#include <stdlib.h>
#include <string.h>

enum { FORMAT_VERSION = 1 };

static const char MAGIC[] = "cophase checkpoint";
static const char CHECKSUM[] = "crc32";

static void archive_settings(cph_archive *a, cph_settings *s) {
    CPH_ARCHIVE_FIELD(a, "radius", s->model.radius);
    CPH_ARCHIVE_FIELD(a, "valence", s->model.valence);
    CPH_ARCHIVE_FIELD(a, "bjerrum", s->model.bjerrum);
    CPH_ARCHIVE_FIELD(a, "ion_valence", s->model.ion_valence);
    CPH_ARCHIVE_FIELD(a, "kappa_a", s->model.kappa_a);
    s->ensemble = (cph_ensemble)cph_archive_count(a, "ensemble", s->ensemble, UINT8_MAX);
    s->start = (cph_start)cph_archive_count(a, "start", s->start, UINT8_MAX);
    s->moves = (cph_moves)cph_archive_count(a, "moves", s->moves, UINT8_MAX);
    s->kernel = (cph_kernel)cph_archive_count(a, "kernel", s->kernel, UINT8_MAX);
    CPH_ARCHIVE_FIELD(a, "eta", s->eta);
    CPH_ARCHIVE_FIELD(a, "salt", s->salt);
    s->particles = (size_t)cph_archive_count(a, "particles", s->particles, CPH_MAX_PARTICLES);
    CPH_ARCHIVE_FIELD(a, "equilibrate", s->equilibrate);
    CPH_ARCHIVE_FIELD(a, "cycles", s->cycles);
    CPH_ARCHIVE_FIELD(a, "precision", s->precision);
    CPH_ARCHIVE_FIELD(a, "shell_width", s->shell_width);
    CPH_ARCHIVE_FIELD(a, "ion_radius", s->ion_radius);
    CPH_ARCHIVE_FIELD(a, "accuracy", s->accuracy);
    CPH_ARCHIVE_FIELD(a, "seed", s->seed);
    s->replicas = (size_t)cph_archive_count(a, "replicas", s->replicas, CPH_MAX_REPLICAS);
}

static void archive_blocks(cph_archive *a, const char *name, cph_blocks *blocks) {
    if (!blocks->origin)
        return;
    blocks->samples = cph_archive_count(a, name, blocks->samples, 2 * (uint64_t)CPH_MAX_CYCLES);
    while (blocks->samples > blocks->capacity * blocks->block_length)
        blocks->block_length *= 2;
    const size_t used =
        (size_t)((blocks->samples + blocks->block_length - 1) / blocks->block_length);
    cph_archive_array(a, "origin", blocks->origin, blocks->width, sizeof(double));
    cph_archive_array(a, "squares", blocks->squares, blocks->width, sizeof(double));
    cph_archive_array(a, "products", blocks->products, blocks->width, sizeof(double));
    cph_archive_array(a, "sums", blocks->sums, used * blocks->width, sizeof(double));
}

static void archive_steps(cph_archive *a, cph_sampler *sampler) {
    for (cph_step *step = sampler->step; step < sampler->step + CPH_STEPS; step++) {
        CPH_ARCHIVE_FIELD(a, "step", step->size);
        CPH_ARCHIVE_FIELD(a, "tried", step->tried);
        CPH_ARCHIVE_FIELD(a, "accepted", step->accepted);
        cph_archive_require(a, step->size >= 0 && step->size <= 2 * step->largest, "step");
    }
}

static void archive_replica(cph_archive *a, cph_replica *r) {
    const uint64_t most = 8 * (uint64_t)CPH_MAX_CYCLES;
    uint64_t *const random = r->random.state;
    cph_archive_array(a, "random", random, CPH_COUNT(r->random.state), sizeof *random);
    cph_archive_require(a, (random[0] | random[1] | random[2] | random[3]) != 0, "random");
    r->equilibrated = cph_archive_count(a, "equilibrated", r->equilibrated, most);
    r->sampled = cph_archive_count(a, "sampled", r->sampled, most);
    r->sampling = cph_archive_count(a, "sampling", r->sampling, 1);
    r->precise = cph_archive_count(a, "precise", r->precise, 1);
    r->unsettled = cph_archive_count(a, "unsettled", r->unsettled, 1);
    r->next_review = cph_archive_count(a, "next_review", r->next_review, most);
    cph_archive_array(a, "watched_before", r->watched_before, CPH_WATCHED, sizeof(double));
    r->liquid_box = cph_archive_count(a, "liquid_box", r->liquid_box, r->sampler->boxes - 1);
    CPH_ARCHIVE_FIELD(a, "swaps", r->swaps);
    CPH_ARCHIVE_FIELD(a, "smallest_share", r->smallest_share);
    archive_blocks(a, "watched", &r->watched);
    for (size_t i = 0; i < CPH_COUNT(r->series); i++)
        archive_blocks(a, "series", &r->series[i]);
    for (size_t i = 0; i < CPH_COUNT(r->pairs); i++)
        archive_blocks(a, "pairs", &r->pairs[i]);
    for (size_t box = 0; box < r->sampler->boxes; box++)
        cph_archive_array(a, "sample", r->frame.sample[box].column, CPH_COLUMNS, sizeof(double));
    archive_steps(a, r->sampler);
    r->sampler->methods->archive(r->sampler, a);
}

typedef struct {
    cph_settings settings;
    size_t first, count; /* of the replicas held */
    size_t note_size;
} header;

static void archive_header(cph_archive *a, header *h) {
    archive_settings(a, &h->settings);
    h->first = (size_t)cph_archive_count(a, "first_replica", h->first, CPH_MAX_REPLICAS);
    h->count = (size_t)cph_archive_count(a, "held_replicas", h->count, CPH_MAX_REPLICAS);
    cph_archive_require(a, h->count > 0 && h->first + h->count <= h->settings.replicas, "replicas");
    h->note_size = (size_t)cph_archive_count(a, "note_size", h->note_size, SIZE_MAX);
}

cph_status cph_run_save(const cph_run *run, const char *note, void **bytes, size_t *size,
                        cph_error *error) {
    cph_archive a = {.error = error};
    header h = {run->settings, run->replicas->index, run->count, note ? strlen(note) : 0};
    /* So that the run goes on with the kernel that it has used so far. */
    if (h.settings.kernel == CPH_KERNEL_FAST)
        h.settings.kernel =
            run->kernel == &cph_portable_kernel ? CPH_KERNEL_PORTABLE : CPH_KERNEL_AVX2;
    cph_archive_count(&a, MAGIC, FORMAT_VERSION, FORMAT_VERSION);
    archive_header(&a, &h);
    cph_archive_array(&a, "note", (void *)note, h.note_size, 1);
    for (size_t r = 0; r < run->count; r++)
        archive_replica(&a, &run->replicas[r]);
    uint32_t checksum = cph_checksum(a.output, a.position);
    CPH_ARCHIVE_FIELD(&a, CHECKSUM, checksum);
    if (a.status != CPH_OK)
        free(a.output);
    *bytes = a.status == CPH_OK ? a.output : NULL;
    *size = a.status == CPH_OK ? a.position : 0;
    return a.status;
}

/* Checks the magic line, the checksum and the version, and leaves the archive at the header. */
static cph_status open_archive(cph_archive *a) {
    const size_t trailer = sizeof CHECKSUM + sizeof(uint32_t);
    if (a->size < sizeof MAGIC + trailer || memcmp(a->input, MAGIC, sizeof MAGIC) != 0)
        return CPH_FAIL(a->error, CPH_BAD_INPUT, "it is not a checkpoint");
    cph_archive end = *a;
    end.position = a->size -= trailer;
    uint32_t checksum = 0;
    CPH_ARCHIVE_FIELD(&end, CHECKSUM, checksum);
    if (end.status != CPH_OK || checksum != cph_checksum(a->input, a->size))
        return CPH_FAIL(a->error, CPH_BAD_INPUT, "it is truncated or damaged (wrong checksum)");
    const uint64_t version = cph_archive_count(a, MAGIC, 0, UINT64_MAX);
    if (a->status == CPH_OK && version != FORMAT_VERSION)
        return CPH_FAIL(a->error, CPH_BAD_INPUT, "its format, %llu, needs a later cophase",
                        (unsigned long long)version);
    return a->status;
}

static cph_status read_header(cph_archive *a, header *h) {
    archive_header(a, h);
    if (h->settings.kernel == CPH_KERNEL_AVX2 && !cph_avx2_kernel_if_usable())
        h->settings.kernel = CPH_KERNEL_PORTABLE;
    if (a->status != CPH_OK || cph_settings_check(&h->settings, a->error) != CPH_OK)
        return CPH_BAD_INPUT;
    /* Nothing is allocated that the size of the input does not vouch for. */
    const cph_composition all = cph_composition_of(&h->settings);
    const double sites = h->settings.ensemble == CPH_PRIMITIVE ? cph_particles_in(&all)
                                                               : (double)h->settings.particles;
    const double least_size = (double)h->count * (12 * sites + 500) + (double)h->note_size;
    cph_archive_require(a, least_size <= (double)a->size, "particles");
    return a->status;
}

cph_status cph_run_load(const void *bytes, size_t size, cph_run **run, char **note,
                        cph_error *error) {
    cph_archive a = {.reading = true, .input = bytes, .size = size, .error = error};
    header h = {0};
    *run = NULL;
    cph_status status = open_archive(&a);
    if (status == CPH_OK)
        status = read_header(&a, &h);
    if (status != CPH_OK)
        return status;

    char *text = calloc(h.note_size + 1, 1);
    cph_run *loaded = cph_run_allocate(&h.settings, h.first, h.count);
    if (!text || !loaded)
        cph_archive_out_of_memory(&a);
    else
        cph_archive_array(&a, "note", text, h.note_size, 1);
    for (size_t r = 0; loaded && r < h.count && a.status == CPH_OK; r++)
        archive_replica(&a, &loaded->replicas[r]);
    if (cph_archive_require(&a, a.position == a.size, "end")) {
        *run = loaded;
        loaded = NULL;
        if (note) {
            *note = text;
            text = NULL;
        }
    }
    cph_run_free(loaded);
    free(text);
    return a.status;
}
