#include "output/size.h"

#include <math.h>
#include <stdio.h>

static const double LARGE_PARTICLES = 5e4;
static const double LARGE_BYTES = 1e8;
static const double PROGRAM_BYTES = 5e6;
static const double SNAPSHOT_BYTES = 80; /* of a particle: its coordinates, and its line of text */

cph_size size_of(const request *r) {
    cph_settings settings = r->problem.settings;
    if (cph_sample_check_settings(r->problem.sample, &settings, NULL) != CPH_OK)
        return (cph_size){.particles = NAN, .bytes = NAN};
    if (given(&r->options, REPLICA))
        settings.replicas = 1;
    cph_size size = cph_sample_settings_size(r->problem.sample, &settings);
    size.bytes += PROGRAM_BYTES + (given(&r->options, OUT) ? SNAPSHOT_BYTES * size.particles : 0);
    return size;
}

void write_size(text *out, const request *r) {
    const cph_size size = size_of(r);
    const bool several = number_of(&r->options, REPLICAS) > 1 && !given(&r->options, REPLICA);
    text_add(out, "%.0f particles%s%s and needs about %.0f MB of memory", size.particles,
             r->command->has_microions ? " with the microions" : "",
             several ? " in each replica," : "", ceil(size.bytes / 1e6));
}

void announce_size(const request *r) {
    const cph_size size = size_of(r);
    if (!(size.particles >= LARGE_PARTICLES || size.bytes >= LARGE_BYTES))
        return;
    text line = {0};
    write_size(&line, r);
    fprintf(stderr, "cophase: this run has %s\n", line.bytes);
    text_free(&line);
}
