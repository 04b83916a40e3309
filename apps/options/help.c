#include "options/help.h"
#include "options/real_model.h"

void write_help(text *out, const request *r) {
    const command *const c = r->command;
    if (c) {
        text_add(out, "Usage: cophase %s%s%s [OPTION]...\n%s.\n\nOptions:\n", c->name,
                 c->operand ? " " : "", c->operand ? c->operand : "", c->summary);
        for (size_t i = 0; i < OPTION_COUNT; i++)
            if (is_listed(c->takes, i))
                option_write_help(out, &OPTIONS[i], usual_fallback(c, i));
        if (c->more_help)
            text_add(out, "\n%s", c->more_help);
        return;
    }
    text_add(out,
             "Usage: cophase COMMAND [OPTION]...\n"
             "Phase behavior of charged colloids, by theory and by simulation.\n\nCommands:\n");
    for (size_t i = 0; r->known[i]; i++)
        text_add(out, "  %-11s %s\n", r->known[i]->name, r->known[i]->summary);
    text_add(
        out,
        "\nExamples:\n"
        "  cophase predict --diameter 100nm --zeta -45mV --reservoir 0.1mM --eta 5%% --units lab\n"
        "  cophase predict --radius 8nm --surface silica --ph 9 --reservoir 5mM --eta 10%%\n"
        "  cophase binodal --radius 50 --valence 500 --fugacity 200\n"
        "  cophase gemc --radius 50 --valence 500 --eta 0.025 --salt 200 --json\n\n"
        "'cophase COMMAND --help' lists a command's options.\n"
        "Exit status: 0 done, 1 failure, 2 bad input, 3 stopped early with a checkpoint.\n");
}
