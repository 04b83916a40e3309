# Shared by the command-line tests. Each runs in a scratch folder of its own.
set -u
PATH="$builddir/apps:$builddir/validation:$PATH"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit 99
unset SLURM_ARRAY_TASK_ID SLURM_ARRAY_TASK_MIN SLURM_ARRAY_TASK_MAX SLURM_ARRAY_TASK_COUNT \
    SLURM_ARRAY_TASK_STEP SLURM_STEP_NUM_TASKS SLURM_PTY_PORT PMI_SIZE PMIX_RANK

system='--radius 50 --valence 500'
small_gibbs="gemc $system --eta 0.025 --salt 200 --particles 40"

fail() {
    echo "FAILED: $*"
    cat out err 2>/dev/null
    exit 1
}

skip() {
    echo "Skipped: $*" >&9
    exit 77
}

# exits STATUS COMMAND...: runs it into the files out and err.
exits() {
    wanted=$1
    shift
    "$@" >out 2>err
    status=$?
    test $status -eq "$wanted" || fail "$* exited $status, not $wanted"
    ! grep -qiw nan out || fail "$* printed NaN"
}

# says FILE TEXT
says() {
    grep -qF -- "$2" "$1" || fail "$1 lacks '$2'"
}

# refuses TEXT ARGUMENT...: bad input, which must be named.
refuses() {
    named=$1
    shift
    exits 2 cophase "$@"
    says err "$named"
    test ! -s out || fail "bad input printed a result"
}

# leaves FILE: each key of a JSON file as a path, such as vapor.eta.mean, and its value.
leaves() {
    awk '{
        depth = (match($0, /[^ ]/) - 1) / 2
        key[depth] = $1 ~ /^".*":$/ ? substr($1, 2, length($1) - 3) : ""
        path = ""
        for (i = 1; i <= depth; i++) if (key[i] != "") path = path (path == "" ? "" : ".") key[i]
        if (key[depth] != "") { sub(/,$/, "", $2); print path, $2 }
    }' "$1"
}

# json PATH: the first value in out at that path.
json() {
    leaves out | awk -v wanted="$1" '$1 == wanted && !found++ { print $2 }'
}

# is PATH VALUE
is() {
    test "$(json "$1")" = "$2" || fail "$1 is '$(json "$1")', not '$2'"
}

# near PATH NUMBER RELATIVE-TOLERANCE
near() {
    awk -v x="$(json "$1")" -v y="$2" -v t="$3" 'BEGIN { exit !(x != "" && (x - y) ^ 2 <= (t * y) ^ 2) }' ||
        fail "$1 is '$(json "$1")', not $2"
}

# has PATH...: each is a number.
has() {
    for path; do
        json "$path" | grep -q '^-\{0,1\}[0-9]' || fail "$path is not a number"
    done
}

# same_run A B: every file but the previous checkpoint, whose time is arbitrary.
same_run() {
    diff -r -x checkpoint.previous -x '*.new' -x '.*' "$1" "$2" >out || fail "$1 and $2 differ"
}

# await TEST-ARGUMENT...: waits up to 30 s for a condition.
await() {
    tries=0
    until test "$@"; do
        tries=$((tries + 1))
        test $tries -lt 3000 || fail "timed out waiting for $*"
        sleep 0.01
    done
}
