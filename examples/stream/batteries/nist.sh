# shellcheck shell=bash disable=SC2154 # battery.sh sets the variables.
# Part of battery.sh: NIST SP 800-22, by arcetri's sts. ../README.md derives the rule for a verdict.

# Reads a report, and prints the marked rows. Fails unless there are 188 rows.
nist_marked() {
    awk '
        function binomial_tail(k, n,    rate, term, tail, i) {
            rate = 0.015; term = (1 - rate) ^ n; tail = 1
            for (i = 0; i < k; i++) { tail -= term; term *= (n - i) / (i + 1) * rate / (1 - rate) }
            return tail
        }
        { gsub(/\*/, "") }
        # Ten bins, uniformity, passed/tested and the name. An untested row has dashes for figures.
        NF == 13 && $1 ~ /^[0-9]+$/ {
            rows++
            row = ++seen[$13]
            split($12, count, "/")
            if ($11 + 0 < 0.0001 || binomial_tail(count[2] - count[1], count[2]) <= 0.005)
                print $13, row
        }
        END { exit rows != 188 }' "$1"
}

# Tests the stream's first or second 100 sequences, prints the report, and saves the marked rows.
nist_sample() {
    local bytes=12500000 folder=$scratch/$1
    local report=$folder/finalAnalysisReport.txt
    mkdir "$folder"
    take $(($1 * bytes)) "$scratch/data" || verdict 3 "INCOMPLETE: the stream ended in sample $1"
    tail -c $bytes "$scratch/data" | sts -O -T 1 -i 100 -S 1000000 -w "$folder" - >&2 &&
        cat "$report" && nist_marked "$report" >"$folder/marked" ||
        verdict 3 "INCOMPLETE: sts wrote no report of 188 rows"
}

nist() {
    need sts
    prepare_stream
    nist_sample 1
    [ -s "$scratch/1/marked" ] || verdict 0 "passed, with no row marked"
    nist_sample 2
    local twice
    twice=$(grep -Fxf "$scratch/1/marked" "$scratch/2/marked")
    [ $? -le 1 ] || error "cannot compare the two samples"
    [ -z "$twice" ] || verdict 1 "FAILED in two samples: ${twice//$'\n'/,}"
    verdict 0 "passed; marked in the first sample only: $(paste -sd, "$scratch/1/marked")"
}
