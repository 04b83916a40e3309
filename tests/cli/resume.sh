# However a run is stopped, resuming it gives the files of an unbroken run.
. "$sourcedir/tests/cli/common.sh"

run="$small_gibbs --equilibrate 2000 --replicas 2 --series-every 3 --trajectory-every 900"
exits 0 cophase $run --cycles 3000 --out whole

# Starts a command, and waits until it has made a new checkpoint.
launch() {
    folder=$1
    shift
    rm -f "$folder/checkpoint.previous"
    cophase "$@" --checkpoint-every 0 >out 2>err &
    job=$!
    await -e "$folder/checkpoint.previous"
}

finish() {
    exits 0 cophase resume "$1"
    same_run whole "$1"
}

for signal in TERM INT USR1; do
    launch $signal $run --cycles 3000 --out $signal
    kill -s $signal $job
    wait $job
    test $? -eq 3 || fail "SIG$signal did not give status 3"
    test ! -e $signal/result.json || fail "a stopped run left a result"
    cp -R $signal stopped-$signal
    finish $signal
done

exits 3 cophase $run --cycles 3000 --out timed --walltime 0.1
finish timed

exits 0 cophase $small_gibbs --cycles 5 --equilibrate 5 --walltime UNLIMITED --out unlimited

# Here the set-up, or a single cycle, would take minutes. The limit is generous, for a busy machine.
for large in 'primitive --radius 50 --valence 300 --eta 0.01 --salt 0.5mM --ion-radius 0.2' \
    "nvt $system --eta 0.3 --salt 180 --particles 3e6"; do
    rm -rf large
    exits 3 timeout -s KILL 20 cophase $large --out large --walltime 0.2
    says err 'MB of memory'
    exits 3 timeout -k 20 --preserve-status 0.5 cophase resume large
    says err 'in the middle of a long step'
done
exits 0 cophase primitive --radius 10 --valence 150 --eta 0.01 --particles 8 --dry-run
says out '# This run has 1208 particles with the microions and needs about 6 MB'

exits 0 cophase $run --cycles 1000 --out extended
refuses 'at least the 1000' resume extended --cycles 500
exits 0 cophase resume extended --cycles 3000
same_run whole extended
finish extended

# A damaged checkpoint gives way to the previous one.
head -c 2000 stopped-TERM/checkpoint >cut && mv cut stopped-TERM/checkpoint
cp -R stopped-TERM hopeless
finish stopped-TERM
printf 'XXXX' | dd of=stopped-INT/checkpoint bs=1 seek=3000 conv=notrunc 2>/dev/null
exits 0 cophase resume stopped-INT
says err 'previous checkpoint'
same_run whole stopped-INT
: >hopeless/checkpoint.previous
cp -R hopeless before
exits 1 cophase resume hopeless
says err 'nothing was changed'
same_run before hopeless

# Writes fail as on a full disk: first the checkpoint's, then with more room the series'.
for blocks in 4 100 500; do
    (ulimit -f $blocks && exits 1 cophase $run --cycles 3000 --out full-$blocks --checkpoint-every 0) || exit
    says err 'cannot write'
    finish full-$blocks
done

launch busy $run --cycles 3000 --out busy
kill -s STOP $job
exits 1 cophase resume busy
says err 'another job'
exits 1 cophase $run --out busy --overwrite
kill -s CONT $job
wait $job || fail "the first job was disturbed"
same_run whole busy

refuses 'already holds a run' $small_gibbs --out busy
same_run whole busy
echo mine >busy/notes.txt
exits 0 cophase $small_gibbs --equilibrate 5 --cycles 5 --out busy --overwrite
test -e busy/notes.txt -a ! -e busy/series-2.tsv || fail "--overwrite removed the wrong files"
