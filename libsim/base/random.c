#include "base/random.h"

/* The SplitMix64 finalizer: a bijection in which every bit affects every other. */
static uint64_t mix(uint64_t x) {
    x += 0x9e3779b97f4a7c15U;
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9U;
    x = (x ^ x >> 27) * 0x94d049bb133111ebU;
    return x ^ x >> 31;
}

cph_random cph_random_stream(uint64_t seed, uint64_t replica, uint64_t purpose) {
    cph_random random;
    for (uint64_t word = 0; word < 4; word++)
        random.state[word] = mix(mix(mix(mix(word) ^ seed) ^ replica) ^ purpose);
    return random;
}
