# shellcheck shell=bash disable=SC2154 # battery.sh sets the variables.
# Part of battery.sh: the Diehard tests of dieharder, without 14, which it marks "Do Not Use".

# With -Y 1, dieharder adds samples to a weak result until that passes or fails.
diehard_run() (
    set -o pipefail
    dieharder -g 200 -d "$1" -Y 1 -k 2 2>&1 |
        grep -E 'PASSED|WEAK|FAILED|Error' | tee "$scratch/log"
)

diehard() {
    need dieharder
    prepare_stream
    local log=$scratch/log test status failed=0 resolved=0
    for test in {0..13} 15 16; do
        feed diehard_run "$test"
        status=$?
        if grep -q FAILED "$log"; then
            failed=$((failed + 1))
        elif [ $status != 0 ] || ! tail -n 1 "$log" | grep -q PASSED; then
            verdict 3 "INCOMPLETE: test $test gave no result"
        elif grep -q WEAK "$log"; then
            resolved=$((resolved + 1))
        fi
    done
    [ "$failed" = 0 ] || verdict 1 "FAILED $failed of 16 tests"
    verdict 0 "passed 16 tests, $resolved of them after more samples"
}
