EXTRA_PROGRAMS += bench/cophase-bench
bench_cophase_bench_SOURCES = \
	bench/bench.h bench/crystals.c bench/lammps.c bench/main.c bench/measure.c bench/nonlinear.c \
	bench/peer.c bench/peer.h bench/pppm.c bench/primitive.c bench/real_ions.c bench/salt_free.c bench/size.c \
	bench/speed.c
bench_cophase_bench_LDADD = apps/libcommon.la $(solver_libraries)
EXTRA_DIST += bench/against-release

# make bench ROWS="cycle theory" runs only those rows.
.PHONY: bench
bench: bench/cophase-bench$(EXEEXT)
	bench/cophase-bench$(EXEEXT) $(ROWS)
