# shellcheck shell=bash disable=SC2154 # battery.sh sets the variables.
# Part of battery.sh: TestU01, through testu01.c. ../README.md derives the rule for a verdict.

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

# Ends the script if the file belongs to another run.
testu01_check() {
    local found wanted
    found=$(head -n 1 "$1") && wanted=$(testu01_heading) || error "cannot check $1"
    [ "$found" = "$wanted" ] ||
        error "$1 belongs to another run"$'\n'"  its  $found"$'\n'"  this $wanted"
}

# Runs a test, unless it is done or another process holds its lock, which is open as descriptor 9.
# Without flock, two processes may run the same test, to the same result.
testu01_run() {
    if command -v flock >/dev/null; then
        flock -n -E 75 9
        [ $? != 75 ] || return 0
    fi
    [ ! -e "$results/$1.txt" ] || return 0
    try_stream
    testu01_check "$results/run"
    testu01_build
    local log=$scratch/log staged=$results/.$1.$$
    testu01_heading >"$log" || error "cannot write $log"
    if ! feed "$DRIVER" "$battery" "$1" $high $reversed >>"$log" || ! grep -q ^result "$log"; then
        tail -n +2 "$log" | tail >&2
        verdict 3 "INCOMPLETE: test $1 gave no result"
    fi
    if ! { echo finished >>"$log" && cp "$log" "$staged" && mv "$staged" "$results/$1.txt"; }; then
        cat "$log"
        error "cannot save test $1 in $results; its report is above"
    fi
    echo "test $1 is done"
}

# Prints a line for each statistic of a test: "passed", "suspect", "FAILED" or "uncomputed" first.
testu01_statistics() {
    awk -v test="$1" '
        function outside(p, margin) { return p !~ /^[0-9]/ || p + 0 < margin || p + 0 > 1 - margin }
        function shown(p) {
            if (p !~ /^[0-9]/ || p + 0 == 1) return p
            return p + 0 > 0.999 ? sprintf("1 - %.2g", 1 - p) : sprintf("%.3g", p)
        }
        $1 == "result" {
            p[$2, $3] = $4
            if ($2 == 1) { count = $3; sub(/^result [^ ]+ [^ ]+ [^ ]+ /, ""); name[count] = $0 }
        }
        END {
            for (i = 1; i <= count; i++) {
                first = p[1, i]; second = p[2, i]
                repeated = second != "" && second != "-1"
                if (first == "-1") state = "uncomputed"
                else if (outside(first, 1e-10) || repeated && outside(second, 1e-10))
                    state = "FAILED"
                else if (!outside(first, 0.001))
                    state = repeated && outside(second, 0.001) ? "suspect" : "passed"
                else state = outside(second, 0.001) ? "FAILED" : "suspect"
                again = second == "" ? "" : ", then " shown(second)
                printf "%-10s test %d, %s: p = %s%s\n", state, test, name[i], shown(first), again
            }
        }' "$results/$1.txt"
}

testu01_judge() {
    local test file missing=() list=$scratch/statistics
    for ((test = 1; test <= $1; test++)); do
        file=$results/$test.txt
        if [ -e "$file" ]; then
            testu01_check "$file"
            [ "$(tail -n 1 "$file")" = finished ] || error "$file is cut short; delete it"
            testu01_statistics $test || error "cannot read $file"
        else
            missing+=("$test")
        fi
    done >"$list" || error "cannot write $list"
    grep -v '^passed' "$list"
    [ ${#missing[@]} = 0 ] ||
        verdict 3 "INCOMPLETE: $(($1 - ${#missing[@]})) of $1 tests are done; missing: ${missing[*]}"
    local total failed suspect
    total=$(grep -vc '^uncomputed' "$list")
    failed=$(grep -c '^FAILED' "$list")
    suspect=$(grep -c '^suspect' "$list")
    [[ $total && $failed && $suspect ]] || error "cannot read $list"
    rm -rf "$scratch/results"
    [ "$failed" = 0 ] || verdict 1 "FAILED $failed of $total statistics"
    verdict 0 "passed $1 tests with $total statistics, $suspect of them suspect in one run of two"
}

# testu01 COUNT: runs what is missing of the battery's COUNT tests, and judges all that are done.
testu01() {
    local first=1 last=$1 test
    if [ -n "$range" ]; then
        [ -n "$results" ] || usage "--tests needs --results"
        first=${range%-*} last=${range#*-}
        [[ $range =~ ^[1-9][0-9]{0,2}(-[1-9][0-9]{0,2})?$ ]] && ((first <= last && last <= $1)) ||
            usage "$battery has tests 1-$1, not $range"
    fi
    prepare_stream
    results=${results:-$scratch/results}
    [[ $results = /* ]] || results=./$results
    mkdir -p "$results/locks" && testu01_heading >"$results/.run.$$" ||
        error "cannot write in $results"
    # Of two processes that start at once, only one can make the link.
    ln "$results/.run.$$" "$results/run" 2>/dev/null || [ -e "$results/run" ] ||
        mv "$results/.run.$$" "$results/run"
    rm -f "$results/.run.$$"
    testu01_check "$results/run"
    for ((test = first; test <= last; test++)); do
        testu01_run $test 9>"$results/locks/$test" || error "cannot lock test $test in $results"
    done
    testu01_judge "$1"
}
