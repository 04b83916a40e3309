# CPH_MPI
#
# Takes MPI's flags from its compiler wrapper, so that only one program needs to link it.
AC_DEFUN([CPH_MPI], [
AC_ARG_WITH([mpi], [AS_HELP_STRING([--without-mpi], [do not build sweeps over MPI])])
AC_ARG_VAR([MPICC], [the MPI compiler wrapper])
have_MPI=no
AS_IF([test "$with_mpi" != no], [
  AC_CHECK_PROGS([MPICC], [mpicc mpiicc], [false])
  AC_MSG_CHECKING([for MPI])
  cph_mpi_cflags= cph_mpi_libs=
  for cph_flag in `$MPICC -show 2>/dev/null | sed 's/^[[^ ]]*//'`; do
    AS_CASE([$cph_flag],
      [-I*], [cph_mpi_cflags="$cph_mpi_cflags -isystem ${cph_flag@%:@-I}"],
      [-D*], [cph_mpi_cflags="$cph_mpi_cflags $cph_flag"],
      [cph_mpi_libs="$cph_mpi_libs $cph_flag"])
  done
  CPH_TRY_LIBRARY([MPI], [mpi.h], [MPI_Init], [$cph_mpi_cflags], [$cph_mpi_libs])
  AC_MSG_RESULT([$have_MPI])])
AS_IF([test "$with_mpi:$have_MPI" = yes:no], [AC_MSG_ERROR([MPI was asked for but not found: set MPICC])])
AC_SUBST([MPI_CFLAGS])
AC_SUBST([MPI_LIBS])
AM_CONDITIONAL([HAVE_MPI], [test $have_MPI = yes])
])
