# SIGKILL at random moments: KILLS times, 20 unless set.
. "$sourcedir/tests/cli/common.sh"

run="$small_gibbs --equilibrate 2500 --cycles 2500 --series-every 1 --trajectory-every 50"
exits 0 cophase $run --out whole

kills=0
attempt=0
while test $kills -lt "${KILLS:-20}" -o -e broken; do
    attempt=$((attempt + 1))
    if test -e broken/input.txt; then
        cophase resume broken --checkpoint-every 0 >out 2>err &
    else
        cophase $run --out broken --checkpoint-every 0 >out 2>err &
    fi
    job=$!
    if test $kills -lt "${KILLS:-20}"; then
        sleep "$(awk -v seed=$attempt 'BEGIN { srand(seed); printf "%.4f", 0.08 * rand() }')"
        kill -s KILL $job
    fi
    wait $job
    case $? in
    137) kills=$((kills + 1)) ;;
    0) same_run whole broken && rm -r broken ;;
    *) fail "after $kills kills the run could not go on" ;;
    esac
done 2>/dev/null
echo "$kills kills"
