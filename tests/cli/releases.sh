# Programs written or built against a release keep working. Each folder under tests/releases holds
# that release's headers and examples, unchanged.
. "$sourcedir/tests/cli/common.sh"

theory=$builddir/libtheory/.libs
sim=$builddir/libsim/.libs
test -e "$sim/libcophase-sim.so" || skip "the releases are tried with shared libraries"
export LD_LIBRARY_PATH="$theory:$sim${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
current="-I$sourcedir/libtheory -I$sourcedir/libsim"

# A program that repeats the prototypes of these headers, which fails to compile if one has changed,
# and prints the size of each struct, the place of each field, and the value of each enumerator.
probe() {
    printf '%s\n' '#include <cophase/sim.h>
#include <stdio.h>
#define SHOW(x) printf("%s %ld\n", #x, (long)(x));'
    echo '#include <cophase/sim.h>' | $CC -E -P -I"$1" - | tr '\n' ' ' |
        sed 's/.*\(typedef enum { *CPH_OK\)/\1/' | awk '{
        rest = $0
        while (match(rest, /typedef (enum|struct) [{][^}]*[}] cph_[a-z_]*;/)) {
            whole = substr(rest, RSTART, RLENGTH)
            rest = substr(rest, RSTART + RLENGTH)
            split(whole, part, /[{}]/)
            gsub(/[ ;]/, "", part[3])
            body = body "SHOW(sizeof(" part[3] "))\n"
            for (n = split(part[2], member, /[,;]/); n > 0; n--) {
                sub(/ *[[=].*| *$/, "", member[n])
                sub(/.*[ *]/, "", member[n])
                if (member[n] ~ /^CPH/) body = body "SHOW(" member[n] ")\n"
                else if (member[n] != "" && member[n] != "reserved")
                    body = body "SHOW(offsetof(" part[3] ", " member[n] "))\n"
            }
        }
        for (n = split($0, statement, ";"); n > 0; n--)
            if (statement[n] ~ /visibility/ && match(statement[n], /cph_[a-z_]*[(]/)) {
                print statement[n] ";"
                functions = functions "(void (*)(void))" substr(statement[n], RSTART, RLENGTH - 1) ",\n"
            }
        print "void (*functions[])(void) = {\n" functions "};\nint main(void) {\n" body "}"
    }'
}

# runs SOURCE INCLUDE-FLAGS
runs() {
    exits 0 $CC $CFLAGS $2 "$1" $LDFLAGS -L"$sim" -L"$theory" -lcophase-sim -lcophase-theory -o program
    exits 0 ./program
}

# The loader looks for the names that the first release was linked by.
test -e "$theory/libcophase-theory.so.0" -a -e "$sim/libcophase-sim.so.0" || fail "a soname changed"
for release in "$sourcedir"/tests/releases/*/; do
    probe "$release" >probe.c
    says probe.c 'cph_run_create_part,'
    runs probe.c "-I$release"
    says out 'offsetof(cph_settings, threads)'
    mv out released
    runs probe.c "$current"
    diff released out || fail "a struct or an enumeration differs from $release"
    for example in "$release"/*.c; do
        for headers in "-I$release" "$current"; do
            runs "$example" "$headers"
            says out 'liquid eta 0.05'
        done
    done
done
