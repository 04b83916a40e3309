# The manual is installed in the same tree as it has here, so that its links still work.
manual_files = \
	docs/architecture.md \
	docs/tutorials/data-sheet.md docs/tutorials/demixing.md \
	docs/tutorials/phase-diagrams.png docs/tutorials/tutorial-diagram.png \
	docs/tutorials/tutorial-pressure.png docs/tutorials/tutorial-structure.png \
	docs/guides/clusters.md docs/guides/development.md docs/guides/ions-and-surfaces.md \
	docs/guides/laboratory.md \
	docs/guides/libraries.md docs/guides/phase-diagrams.md docs/guides/simulations.md \
	docs/reference/commands.md docs/reference/notation.md docs/reference/performance.md \
	docs/reference/scattering-files.md docs/reference/upgrading.md docs/reference/validation.md \
	docs/methods/crystals.md docs/methods/explicit-ions.md docs/methods/fluids.md \
	docs/methods/linear-screening.md docs/methods/monte-carlo.md \
	docs/methods/nonlinear-screening.md docs/methods/sources.md \
	docs/methods/diagrams.png docs/methods/dialysis.png docs/methods/routes.png \
	docs/methods/stiffness.png

example_files = \
	examples/coexistence.txt examples/gibbs.c examples/ludox.txt examples/requeue.slurm \
	examples/samples.csv \
	examples/sample.c examples/silica.txt examples/states.tsv \
	examples/sweep-array.slurm examples/sweep-mpi.slurm \
	examples/tie_line.c examples/titration.c

nobase_dist_doc_DATA = README.md LICENSE CITATION.cff data/README.md $(manual_files) $(example_files)

# These are made by running the programs, which a cross build cannot do.
EXTRA_DIST += build-aux/manual
if NATIVE
nodist_man1_MANS = docs/cophase.1 docs/cophase-validate.1
completiondir = $(datadir)/bash-completion/completions
nodist_completion_DATA = docs/completion/cophase docs/completion/cophase-validate
CLEANFILES += $(nodist_man1_MANS) $(nodist_completion_DATA)
endif

from_help = $(MKDIR_P) $(@D) && $(SHELL) $(srcdir)/build-aux/manual $$what >$@.new && mv $@.new $@
docs/cophase.1: apps/cophase$(EXEEXT) build-aux/manual
	$(AM_V_GEN)what='man apps/cophase'; $(from_help)
docs/cophase-validate.1: validation/cophase-validate$(EXEEXT) build-aux/manual
	$(AM_V_GEN)what='man validation/cophase-validate'; $(from_help)
docs/completion/cophase: apps/cophase$(EXEEXT) build-aux/manual
	$(AM_V_GEN)what='bash apps/cophase'; $(from_help)
docs/completion/cophase-validate: validation/cophase-validate$(EXEEXT) build-aux/manual
	$(AM_V_GEN)what='bash validation/cophase-validate'; $(from_help)
