manual_pages = \
	docs/algorithms.md docs/clusters.md docs/commands.md docs/crystals.md docs/development.md \
	docs/explicit-ions.md docs/laboratory.md docs/model.md docs/nonlinear.md docs/performance.md \
	docs/routes.md docs/simulation.md docs/tutorial.md docs/validation.md \
	docs/diagrams.png docs/dialysis.png docs/phase-diagrams.png docs/routes.png docs/stiffness.png \
	docs/tutorial-diagram.png docs/tutorial-pressure.png docs/tutorial-structure.png

example_files = \
	examples/coexistence.txt examples/gibbs.c examples/requeue.slurm examples/samples.csv \
	examples/silica.txt examples/states.tsv examples/sweep-array.slurm examples/sweep-mpi.slurm \
	examples/tie_line.c

dist_doc_DATA = README.md LICENSE CITATION.cff
manualdir = $(docdir)/docs
dist_manual_DATA = $(manual_pages)
examplesdir = $(docdir)/examples
dist_examples_DATA = $(example_files)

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
