# MEASURED may name a folder of other people's measurements.
exec "$builddir/validation/cophase-validate" ${MEASURED:+--measured "$MEASURED"}
