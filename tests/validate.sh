exec "$builddir/validation/cophase-validate"
