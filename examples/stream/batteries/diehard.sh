# shellcheck shell=bash disable=SC2154 # battery.sh sets the variables.
# Part of battery.sh: the Diehard tests of dieharder, without 14, which it marks "Do Not Use".

# diehard_run TEST: runs one test on standard input (-g 200), and logs its results. With -Y 1,
# dieharder adds samples to a weak result until it passes or fails.
diehard_run() (
    set -o pipefail
    dieharder -g 200 -d "$1" -Y 1 -k 2 2>&1 |
        grep -E 'PASSED|WEAK|FAILED|Error' | tee "$scratch/log"
)

diehard() {
    need dieharder
    prepare_stream
    local log=$scratch/log test status failed=0 passed_later=0
    for test in {0..13} 15 16; do
        feed diehard_run "$test"
        status=$?
        if grep -q FAILED "$log"; then
            failed=$((failed + 1))
        elif [ $status != 0 ] || ! tail -n 1 "$log" | grep -q PASSED; then
            verdict "$INCOMPLETE" "INCOMPLETE: test $test gave no result"
        elif grep -q WEAK "$log"; then
            passed_later=$((passed_later + 1))
        fi
    done
    [ "$failed" = 0 ] || verdict "$FAILED" "FAILED $failed of 16 tests"
    verdict "$PASSED" "passed 16 tests, $passed_later of them after more samples"
}
