# What earlier releases stored still opens, whole. Each folder under tests/formats is a finished run
# in that format; it is a regression baseline, not reference data.
. "$sourcedir/tests/cli/common.sh"

# repeats FILE: every number in it comes out again. A finding's wording may improve, and an error of
# mu_macroion is withheld where its insertions do not support one.
# If the model has since been corrected, only what was sampled must: not mu_macroion_bulk, which is
# withheld, nor the two findings that ask the present model.
repeats() {
    leaves "$1" >before
    leaves out >after
    awk -v corrected="$corrected" '$1 ~ /(^|[.])ions[.]/ { $1 = $1 "." (++seen[FILENAME, $1]) }
        NR == FNR { now[$1] = $2; next }
        corrected && $1 ~ /mu_macroion_bulk|box_wide_enough|split_found/ { next }
        $1 ~ /mu_macroion(_paper)?[.]error/ && now[$1] == "null" { next }
        $2 ~ /^-?[0-9]/ { compared++ }
        $2 ~ /^-?[0-9]/ && !(now[$1] ~ /^-?[0-9]/ && (now[$1] - $2) ^ 2 <= (1e-9 * $2) ^ 2) {
            print $1, "was", $2, "and is", now[$1]; lost++
        }
        END { exit lost || compared < 30 }' after before >err || fail "$1: results changed"
}

# owns_up CYCLES: the verdict speaks of the model if, and only if, it has been corrected.
owns_up() {
    if test $corrected = 1; then
        is verdict.model_is_current.ok false
        says out "40 of its $1 cycles were sampled"
        is mu_macroion_bulk.mean ''
    else
        is verdict.model_is_current.ok ''
    fi
}

for stored in "$sourcedir"/tests/formats/*/*/; do
    case $stored in
    */2/nonlinear/ | */3/nonlinear-gemc/ | */3/nonlinear-nvt/ | */3/nonlinear-reservoir/ | \
        */3/nonlinear-einstein/ | */4/earlier-model/) corrected=1 ;;
    *) corrected=0 ;;
    esac
    rm -rf run && cp -R "$stored" run && chmod -R u+w run
    exits 0 cophase --input run/input.txt --dry-run
    for line in $(grep -v '^#' run/input.txt | tr -d ' '); do
        tr -d ' ' <out | grep -qx "$line" || fail "$stored: $line was lost"
    done
    exits 0 cophase resume run --json
    repeats "$stored/result.json"
    owns_up 40
    cmp "$stored/series.tsv" run/series.tsv || fail "$stored: the series changed"
    exits 0 cophase resume run --cycles 60 --json
    is run.sampling_cycles 60
    owns_up 60
    test "$(grep -c '40 of its 40 cycles' err)" = $corrected || fail "$stored: no early warning"
    test $corrected = 0 || grep -q 'its averages mix two models' run/result.json ||
        fail "$stored: the stored result hides the change of model"
    exits 0 cophase resume run
    test "$(grep -c 'CHECK .* has been corrected' out)" = $corrected || fail "$stored: wrong verdict"
    # Whatever had an average still has one.
    leaves out >after
    leaves "$stored/result.json" | awk -v corrected=$corrected 'NR == FNR { now[$1] = $2; next }
        corrected && $1 ~ /mu_macroion_bulk/ { next }
        $1 ~ /[.]mean$/ && $2 != "null" && now[$1] !~ /^-?[0-9]/ { print $1; lost++ }
        END { exit lost }' after - >err || fail "$stored: an average was lost in going on"
done
