/* How a suspension divides between two phases that coexist. */
#ifndef CPH_LEVER_H
#define CPH_LEVER_H

#include "phase/state.h"

/* The two with their shares of the volume, at this overall eta. */
cph_parts cph_parts_between(const cph_state *dilute, const cph_state *dense, double eta);

/* Sets the phases that a suspension has in a bath, by rising eta. There are at most two. */
typedef bool cph_divider(cph_bath bath, void *context, cph_parts *parts);

/* A suspension that keeps its ions. */
typedef struct {
    const cph_phase *phases; /* by their kind */
    double eta, salt;        /* overall */
    cph_divider *divide;
    void *context;
} cph_closed_suspension;

/* What its parts hold together. */
double cph_salt_of_parts(const cph_parts *parts, double eta);
/* Moves from a guess to the bath in which the phases hold just those ions. A simple sample must
 * have some salt, and its bath may be where what they hold jumps past that. The tolerance is
 * relative. */
bool cph_find_own_bath(const cph_closed_suspension *closed, double tolerance, cph_bath *bath);

#endif
