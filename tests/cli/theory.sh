# The theory commands' keys, tables and warnings. The numbers are from data/second-implementation.
. "$sourcedir/tests/cli/common.sh"

exits 0 cophase state $system --eta 0.05 --salt 0.18mM --json
has eta salt fugacity kappa_a diameter_ratio f_excess pair_pressure osmotic_pressure reduced_pressure mu_salt
near pressure 31.0744723 1e-7
near mu_macroion -5652.87728 1e-7
says err 'Z lambda_B / a = 7.2'

exits 0 cophase state --coupling 0.0222 --valence 40 --eta 0.01 --json
near pressure 0.0945699181 1e-7
is mu_salt null
test ! -s err || fail "a mild state drew a warning"

exits 0 cophase state $system --eta 0.4 --salt 50
says err 'freezing criterion'
exits 0 cophase state $system --eta 0.05 --kappa-a 2.45777872 --json
near f_excess 3.15250047 1e-7

exits 0 cophase eos $system --eta 0.01:0.05:5 --fugacity 200
test "$(grep -v '^#' out | cut -f1 | tr '\n' ' ')" = '0.01 0.02 0.03 0.04 0.05 ' || fail "wrong grid"
exits 0 cophase eos $system --eta 1e-4:0.01:3:log --salt 100 --json
near states.pressure 15.0622657 1e-7

exits 0 cophase binodal $system --fugacity 200 --json
is phases 2
near vapor.eta 0.000720561036 1e-6
near liquid.eta 0.0514606438 1e-6
exits 0 cophase spinodal $system --fugacity 400 --json
is phases 1
is liquid null
for command in binodal spinodal; do
    exits 0 cophase $command --radius 1 --valence 40 --points 20
    test "$(grep -vc '^#' out)" = 20 || fail "wrong number of points"
    test "$(awk -F '\t' '!/^#/ { print NF }' out | sort -u | wc -l)" -eq 1 || fail "ragged table"
    exits 0 cophase $command $system --points 5 --json
    has points.vapor.eta points.liquid.salt
done

exits 0 cophase critical $system --json
near upper.fugacity 376.614 1e-4
near lower.fugacity 6.93935 1e-4
exits 0 cophase flash $system --eta 0.025 --salt 200 --json
has vapor.eta liquid.eta liquid_fraction

for command in binodal spinodal critical 'flash --eta 0.1'; do
    exits 0 cophase $command --radius 50 --valence 100
    says out 'one phase'
done

exits 1 cophase binodal --radius 1 --valence 5000 --fugacity 1000
says err 'close packing'
