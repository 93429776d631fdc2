# shellcheck shell=bash disable=SC2154 # battery.sh sets the variables.
# Part of battery.sh: TestU01, through testu01.c. ../README.md derives the rule for a verdict.
#
# The folder $results holds one run, and several processes may work on it at once:
#   run        a heading, which says what is being tested
#   N.txt      the same heading, the report of test N, and the line "finished"
#   locks/N    a file that is locked while some process runs test N

# Compiles the driver, unless DRIVER names one already.
# shellcheck disable=SC2086 # Each variable is a list of words.
testu01_build() {
    [ -z "${DRIVER:-}" ] || return 0
    DRIVER=$scratch/testu01
    ${CC:-cc} ${CPPFLAGS:-} ${CFLAGS:--O2} "$here/testu01.c" -o "$DRIVER" ${LDFLAGS:-} \
        ${LDLIBS:--ltestu01 -lprobdist -lmylib -lm} ||
        error "cannot build testu01.c; install TestU01, and say where in CPPFLAGS and LDFLAGS"
}

# Prints the line that heads every file of a run. The checksum tells apart two generators that go by
# the same arguments, as when a map's file or the crate has changed.
testu01_heading() {
    local sum
    sum=$(cksum <"$scratch/start") &&
        echo "run:" $high $reversed "$battery" "${arguments[*]:-}" "(cksum $sum)"
}

# testu01_check FILE: ends the script if the file's heading is that of another run.
testu01_check() {
    local found wanted
    found=$(head -n 1 "$1") && wanted=$(testu01_heading) || error "cannot check $1"
    [ "$found" = "$wanted" ] ||
        error "$1 belongs to another run"$'\n'"  its  $found"$'\n'"  this $wanted"
}

# Makes the folder of results and its heading, or checks the heading that is there.
testu01_open_results() {
    results=${results:-$scratch/results}
    # No command must take the folder's name for an option.
    [[ $results = /* ]] || results=./$results
    local staged=$results/.run.$$ heading=$results/run
    mkdir -p "$results/locks" && testu01_heading >"$staged" || error "cannot write in $results"
    # Of two processes that start at once, only one can make the link. If the file system has no
    # links, we rename the file instead.
    if ! ln "$staged" "$heading" 2>/dev/null && [ ! -e "$heading" ]; then
        mv "$staged" "$heading"
    fi
    rm -f "$staged"
    testu01_check "$heading"
}

# Succeeds if another process holds the lock that is open as descriptor 9, and otherwise takes it.
# Where flock is missing, two processes may run the same test. They then get the same result.
testu01_is_taken() {
    local held_elsewhere=75
    command -v flock >/dev/null || return 1
    flock -n -E $held_elsewhere 9
    [ $? = $held_elsewhere ]
}

# testu01_run TEST: runs the test, unless it is done or another process is running it.
testu01_run() {
    local test=$1
    local log=$scratch/log staged=$results/.$test.$$ report=$results/$test.txt
    if testu01_is_taken || [ -e "$report" ]; then
        return 0
    fi
    # A run takes hours, in which the stream example or its map may have been changed.
    try_stream
    testu01_check "$results/run"
    testu01_build

    testu01_heading >"$log" || error "cannot write $log"
    if ! feed "$DRIVER" "$battery" "$test" $high $reversed >>"$log" ||
        ! grep -q ^result "$log"; then
        tail -n +2 "$log" | tail >&2
        verdict "$INCOMPLETE" "INCOMPLETE: test $test gave no result"
    fi
    # The report gets its name last, so that no other process sees a part of it.
    if ! { echo finished >>"$log" && cp "$log" "$staged" && mv "$staged" "$report"; }; then
        cat "$log"
        error "cannot save test $test in $results; its report is above"
    fi
    echo "test $test is done"
}

# testu01_statistics TEST: prints a line for each of the test's statistics. The line begins with
# "passed", "suspect", "FAILED" or "uncomputed".
testu01_statistics() {
    awk -v test="$1" '
        BEGIN {
            SUSPECT_MARGIN = 0.001
            FAILURE_MARGIN = 1e-10
            # TestU01 gives this p-value to a statistic that it could not compute.
            UNCOMPUTED = "-1"
        }
        # Whether p is within the margin of 0 or 1, or is no number at all.
        function is_extreme(p, margin) {
            return p !~ /^[0-9]/ || p + 0 < margin || p + 0 > 1 - margin
        }
        # The second p-value is empty if the test was not repeated. The last name is local.
        function judge(first, second,    has_second) {
            if (first == UNCOMPUTED) return "uncomputed"
            has_second = second != "" && second != UNCOMPUTED
            if (is_extreme(first, FAILURE_MARGIN)) return "FAILED"
            if (has_second && is_extreme(second, FAILURE_MARGIN)) return "FAILED"
            # Only a sound second p-value can clear a suspect first one.
            if (is_extreme(first, SUSPECT_MARGIN))
                return is_extreme(second, SUSPECT_MARGIN) ? "FAILED" : "suspect"
            if (has_second && is_extreme(second, SUSPECT_MARGIN)) return "suspect"
            return "passed"
        }
        # A p-value near 1 is shown by its distance from 1.
        function shown(p) {
            if (p !~ /^[0-9]/ || p + 0 == 1) return p
            return p + 0 > 0.999 ? sprintf("1 - %.2g", 1 - p) : sprintf("%.3g", p)
        }
        # The driver prints "result ROUND INDEX P NAME", and the name can have spaces.
        $1 == "result" {
            round = $2
            statistic = $3
            p_values[round, statistic] = $4
            if (round == 1) {
                count = statistic
                sub(/^result [^ ]+ [^ ]+ [^ ]+ /, "")
                names[statistic] = $0
            }
        }
        END {
            for (i = 1; i <= count; i++) {
                first = p_values[1, i]
                second = p_values[2, i]
                state = judge(first, second)
                again = second == "" ? "" : ", then " shown(second)
                printf "%-10s test %d, %s: p = %s%s\n", state, test, names[i], shown(first), again
            }
        }' "$results/$1.txt"
}

# testu01_judge COUNT: lists the statistics that did not pass, and gives the verdict on COUNT tests.
testu01_judge() {
    local count=$1 test report missing=() list=$scratch/statistics
    for ((test = 1; test <= count; test++)); do
        report=$results/$test.txt
        if [ -e "$report" ]; then
            testu01_check "$report"
            [ "$(tail -n 1 "$report")" = finished ] || error "$report is cut short; delete it"
            testu01_statistics $test || error "cannot read $report"
        else
            missing+=("$test")
        fi
    done >"$list" || error "cannot write $list"
    grep -v '^passed' "$list"
    if [ ${#missing[@]} != 0 ]; then
        local finished=$((count - ${#missing[@]}))
        verdict "$INCOMPLETE" \
            "INCOMPLETE: $finished of $count tests are done; missing: ${missing[*]}"
    fi

    local total failed suspect
    total=$(grep -vc '^uncomputed' "$list")
    failed=$(grep -c '^FAILED' "$list")
    suspect=$(grep -c '^suspect' "$list")
    [[ -n $total && -n $failed && -n $suspect ]] || error "cannot read $list"
    # The results have been judged, so those in the temporary folder can go.
    rm -rf "$scratch/results"
    if [ "$failed" != 0 ]; then
        verdict "$FAILED" "FAILED $failed of $total statistics"
    fi
    verdict "$PASSED" \
        "passed $count tests with $total statistics, $suspect of them suspect in one run of two"
}

# testu01 COUNT: runs what is missing of the battery's COUNT tests, and judges all that are done.
testu01() {
    local count=$1 test
    local first=1 last=$count
    if [ -n "$range" ]; then
        [ -n "$results" ] || usage "--tests needs --results"
        local number='[1-9][0-9]{0,2}'
        first=${range%-*}
        last=${range#*-}
        if ! [[ $range =~ ^$number(-$number)?$ ]] || ((first > last || last > count)); then
            usage "$battery has tests 1-$count, not $range"
        fi
    fi
    prepare_stream
    testu01_open_results
    for ((test = first; test <= last; test++)); do
        testu01_run $test 9>"$results/locks/$test" || error "cannot lock test $test in $results"
    done
    testu01_judge "$count"
}
