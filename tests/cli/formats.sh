# What earlier releases stored still opens, whole. Each folder under tests/formats is a finished run
# in that format; it is a regression baseline, not reference data.
. "$sourcedir/tests/cli/common.sh"

for stored in "$sourcedir"/tests/formats/*/*/; do
    rm -rf run && cp -R "$stored" run && chmod -R u+w run
    exits 0 cophase --input run/input.txt --dry-run
    for line in $(grep -v '^#' run/input.txt | tr -d ' '); do
        tr -d ' ' <out | grep -qx "$line" || fail "$stored: $line was lost"
    done
    cp run/result.json out
    pressure=$(json pressure.mean)$(json liquid.pressure.mean)
    error=$(json pressure.error)$(json liquid.pressure.error)
    grep -q liquid out && side=liquid. || side=
    exits 0 cophase resume run --json
    near ${side}pressure.mean "$pressure" 1e-13
    near ${side}pressure.error "$error" 1e-9
    cmp "$stored/series.tsv" run/series.tsv || fail "$stored: the series changed"
    exits 0 cophase resume run --cycles 60 --json
    is run.sampling_cycles 60
done
