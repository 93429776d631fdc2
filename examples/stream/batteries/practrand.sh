# shellcheck shell=bash disable=SC2154 # battery.sh sets the variables.
# Part of battery.sh: PractRand, which reports at every doubling and stops at the first failure.

# practrand_run FORMAT K: tests standard input from 2^10 to 2^K bytes, and logs the report.
practrand_run() (
    set -o pipefail
    RNG_test "$1" -tlmin 10 -tlmax "$2" 2>&1 | tee "$scratch/log"
)

# practrand FORMAT K: FORMAT is stdin32 or stdin64, and the run goes to 2^K bytes.
practrand() {
    local format=$1 goal=$2
    [[ $goal =~ ^[1-5][0-9]$ ]] || usage "K is from 10 to 59, not $goal"
    need RNG_test
    prepare_stream
    feed practrand_run "$format" "$goal"
    local status=$? log=$scratch/log reached suspect anomalies

    # The results for each length begin with a line such as "length= 1 megabyte (2^20 bytes), ...".
    reached=$(sed -n 's/^length=.*(2^\([0-9]*\) bytes).*/\1/p' "$log" | tail -n 1)
    if grep -q FAIL "$log"; then
        verdict "$FAILED" "FAILED at 2^$reached bytes"
    fi
    if [ "$reached" != "$goal" ]; then
        verdict "$INCOMPLETE" "INCOMPLETE: the last result is at 2^${reached:-0} bytes"
    fi
    # They end with a line that counts the results without anomalies, and then an empty line.
    if ! tail -n 2 "$log" | grep -q anomalies; then
        verdict "$INCOMPLETE" "INCOMPLETE: the last result is cut short"
    fi
    if [ $status != 0 ]; then
        verdict "$INCOMPLETE" "INCOMPLETE: RNG_test ended with status $status"
    fi

    # Among the results for the last length, find those that are worse than "mildly suspicious".
    suspect=$(sed -n "/(2^$goal bytes)/,\$ { /mildly/d; /suspicious/p; /SUSPICIOUS/p; }" "$log") ||
        error "cannot read $log"
    if [ -n "$suspect" ]; then
        verdict "$SUSPECT" "SUSPECT at 2^$goal bytes; run it further"
    fi
    anomalies=$(grep -Eci 'unusual|suspicious' "$log")
    verdict "$PASSED" "passed to 2^$goal bytes, with $anomalies anomalies on the way"
}
