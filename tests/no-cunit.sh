echo "Skipped: the unit tests, because CUnit was not found. The other tests still run." >&9
exit 77
