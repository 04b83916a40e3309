/* A checkpoint whose checksum is made right, so that damage reaches the fields. Whatever loads must
 * also run and report. */
#include "base/archive.h"
#include "fuzz/fuzz.h"
#include "support/text.h"

#include <cophase/sim.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const size_t trailer = sizeof "crc32" + 4;
    if (size < trailer)
        return 0;
    uint8_t *const bytes = allocate(size, 1);
    memcpy(bytes, data, size);
    const uint32_t checksum = cph_checksum(bytes, size - trailer);
    for (size_t i = 0; i < 4; i++)
        bytes[size - 4 + i] = (uint8_t)(checksum >> 8 * i);
    cph_run *run = NULL;
    if (cph_run_load(bytes, size, &run, NULL, NULL) == CPH_OK) {
        cph_run_extend(run, (int64_t)CPH_MAX_CYCLES, 0, NULL);
        cph_run_advance(run, 2, NULL);
        cph_finding finding;
        for (size_t i = 0; cph_run_finding(run, i, &finding); i++)
            cph_run_pair_distribution(run, CPH_ONLY_BOX, i);
    }
    cph_run_free(run);
    free(bytes);
    return 0;
}
