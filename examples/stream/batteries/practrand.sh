# shellcheck shell=bash disable=SC2154 # battery.sh sets the variables.
# Part of battery.sh: PractRand, which reports at every doubling and stops at the first failure.

practrand_run() (
    set -o pipefail
    RNG_test "$1" -tlmin 10 -tlmax "$2" 2>&1 | tee "$scratch/log"
)

# practrand INPUT K
practrand() {
    [[ $2 =~ ^[1-5][0-9]$ ]] || usage "K is from 10 to 59, not $2"
    need RNG_test
    prepare_stream
    feed practrand_run "$1" "$2"
    local status=$? log=$scratch/log reached suspect anomalies
    reached=$(sed -n 's/^length=.*(2^\([0-9]*\) bytes).*/\1/p' "$log" | tail -n 1)
    if grep -q FAIL "$log"; then verdict 1 "FAILED at 2^$reached bytes"; fi
    [ "$reached" = "$2" ] || verdict 3 "INCOMPLETE: the last result is at 2^${reached:-0} bytes"
    tail -n 2 "$log" | grep -q anomalies || verdict 3 "INCOMPLETE: the last result is cut short"
    [ $status = 0 ] || verdict 3 "INCOMPLETE: RNG_test ended with status $status"
    suspect=$(sed -n "/(2^$2 bytes)/,\$ { /mildly/d; /suspicious/p; /SUSPICIOUS/p; }" "$log") ||
        error "cannot read $log"
    [ -z "$suspect" ] || verdict 4 "SUSPECT at 2^$2 bytes; run it further"
    anomalies=$(grep -Eci 'unusual|suspicious' "$log")
    verdict 0 "passed to 2^$2 bytes, with $anomalies anomalies on the way"
}
