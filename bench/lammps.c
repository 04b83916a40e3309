/* One box against molecular dynamics by LAMMPS, if it is installed. */
#include "bench.h"
#include "measure/blocks.h"
#include "screening/screening.h"
#include "support/files.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* A step counts as accurate while its bias in the energy is below this. That is generous: it is
 * twice the statistical error of a few seconds of Monte Carlo. */
static const double ALLOWED_BIAS = 0.003;

enum { STEPS = 20000 };

static void write_input(text *input, double time_step, size_t seed) {
    const cph_settings settings = dense_liquid();
    cph_screening *screening = NULL;
    cph_error error;
    must(cph_screening_create(&settings.model, &screening, &error), &error);
    const cph_contents c = cph_contents_of(&screening->system, settings.eta, settings.salt, 1);
    const cph_pair pair = screening->kind->pair(screening, c);
    const double kappa = pair.kappa;
    cph_screening_free(screening);
    text_add(input,
             "units lj\nlattice fcc %.12g\nregion box block 0 5 0 5 0 5\ncreate_box 1 box\n"
             "create_atoms 1 box\nmass 1 1\npair_style yukawa %.12g %.12g\npair_coeff 1 1 %.12g\n"
             "neighbor 1.5 bin\nneigh_modify every 1 delay 0 check yes\nvelocity all create 1 %zu\n"
             "fix thermostat all nvt temp 1 1 0.7\ntimestep %g\nrun 2000\n"
             "variable energy equal c_thermo_pe/atoms\n"
             "fix series all ave/time 5 1 5 v_energy file energies\nrun %d\n",
             c.macroions, kappa, 2 + 20 / kappa, pair.amplitude * exp(2 * kappa), seed, time_step,
             STEPS);
}

static bool launch(const char *folder) {
    fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        setenv("OMP_NUM_THREADS", "1", 1);
        if (chdir(folder) == 0)
            execlp("lmp", "lmp", "-in", "input", "-log", "log", "-screen", "none", "-nocite",
                   (char *)NULL);
        _exit(127);
    }
    int status = 1;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

/* Reads a file and removes it. */
static text take(const char *folder, const char *name) {
    const path file = path_in(folder, "%s", name);
    text contents = {0};
    text_append(&contents, "", 0);
    read_file(file.text, SIZE_MAX, &contents, NULL);
    unlink(file.text);
    return contents;
}

typedef struct {
    cph_estimate energy;
    double seconds; /* of the sampling loop alone; 0 if the run failed */
} dynamics;

static dynamics run_lammps(const char *folder, double time_step, size_t seed) {
    text input = {0};
    write_input(&input, time_step, seed);
    const bool ran = write_text(folder, "input", &input, NULL) && launch(folder);
    text files[] = {input, take(folder, "input"), take(folder, "log"), take(folder, "energies")};
    dynamics d = {{0}, 0};
    for (const char *at = files[2].bytes; ran && (at = strstr(at, "Loop time of"));)
        d.seconds = strtod(at += strlen("Loop time of"), NULL);
    cph_blocks blocks;
    if (cph_blocks_init(&blocks, 1, 0, CPH_MAX_BLOCKS)) {
        for (const char *line = strtok(files[3].bytes, "\n"); line; line = strtok(NULL, "\n"))
            if (*line != '#' && strchr(line, ' '))
                cph_blocks_add(&blocks, (double[]){strtod(strchr(line, ' '), NULL)});
        d.energy = cph_pool_estimate(cph_pool_of_one(&blocks), (cph_recipe){0, 1, false});
    }
    cph_blocks_free(&blocks);
    for (size_t i = 0; i < CPH_COUNT(files); i++)
        text_free(&files[i]);
    return d;
}

/* The bias grows as the square of the step, so one long step, where it stands out from the noise,
 * gives the longest that is accurate. Returns 0 if LAMMPS does not run. */
static double best_time_step(const char *folder) {
    const double probe = 0.1;
    const dynamics d = run_lammps(folder, probe, 1);
    if (d.seconds == 0)
        return 0;
    cph_run *const run = equilibrated(dense_liquid(), 500);
    seconds_per_cycle(run, 30000);
    const double exact = cph_run_estimate(run, CPH_ONLY_BOX, CPH_PAIR_ENERGY).mean;
    cph_run_free(run);
    return probe * fmin(sqrt(ALLOWED_BIAS * exact / fabs(d.energy.mean - exact)), 1);
}

void bench_lammps(void) {
    path folder;
    cph_error error;
    must(make_scratch_folder(&folder, &error) ? CPH_OK : CPH_FAILED, &error);
    const double time_step = best_time_step(folder.text);
    rounds ratio = {0};
    double energy = 0;
    for (size_t i = 0; time_step > 0 && i < ROUNDS; i++) {
        const dynamics d = run_lammps(folder.text, time_step, i + 2);
        cph_settings settings = dense_liquid();
        double time = 0;
        settings.seed = i + 2;
        add_round(&ratio, d.seconds * d.energy.error * d.energy.error /
                              cost_of(settings, 500, 15000, &time));
        energy += d.energy.mean / ROUNDS;
    }
    remove_folder(folder.text);
    if (ratio.count == 0) {
        printf("Skipped: the comparison with LAMMPS, because lmp (Debian's lammps) did not run.\n");
        return;
    }
    report("Time x variance of the pair energy: LAMMPS / cophase", ratio, AT_LEAST, 3);
    detail("time step %.3f, the longest with a bias under %g %%; LAMMPS gives %.4f", time_step,
           100 * ALLOWED_BIAS, energy);
}
