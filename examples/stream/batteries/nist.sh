# shellcheck shell=bash disable=SC2154 # battery.sh sets the variables.
# Part of battery.sh: NIST SP 800-22, by arcetri's sts. ../README.md derives the rule for a verdict.

# nist_marked REPORT: prints the rows that our rule marks, each as the name of its test and its
# number among that test's rows. Fails unless the report has all 188 rows.
nist_marked() {
    awk '
        BEGIN {
            REJECTION_RATE = 0.015
            LEAST_TAIL = 0.005
            LEAST_UNIFORMITY = 0.0001
        }
        # The chance of k or more rejections among n sequences. The last three names are local.
        function binomial_tail(k, n,    term, tail, i) {
            term = (1 - REJECTION_RATE) ^ n
            tail = 1
            for (i = 0; i < k; i++) {
                tail -= term
                term *= (n - i) / (i + 1) * REJECTION_RATE / (1 - REJECTION_RATE)
            }
            return tail
        }
        # The stars of sts play no part, and would shift the columns.
        { gsub(/\*/, "") }
        # A row has ten bins, the uniformity p-value, "passed/tested" and the name of the test.
        # A row that was not tested has dashes, which count as 0, so that it is marked.
        NF == 13 && $1 ~ /^[0-9]+$/ {
            uniformity = $11 + 0
            split($12, proportion, "/")
            passed = proportion[1]
            tested = proportion[2]
            name = $13
            rows++
            rows_of[name]++
            chance = binomial_tail(tested - passed, tested)
            if (uniformity < LEAST_UNIFORMITY || chance <= LEAST_TAIL) print name, rows_of[name]
        }
        END { exit rows != 188 }' "$1"
}

# nist_sample N: tests the stream's first (N = 1) or second (N = 2) hundred sequences. It prints the
# report, and saves the marked rows in $scratch/N/marked.
nist_sample() {
    local sample=$1
    local sequences=100 sequence_bits=1000000
    local bytes=$((sequences * sequence_bits / 8))
    local folder=$scratch/$sample
    local report=$folder/finalAnalysisReport.txt
    mkdir "$folder"
    take $((sample * bytes)) "$scratch/data" ||
        verdict "$INCOMPLETE" "INCOMPLETE: the stream ended in sample $sample"
    tail -c $bytes "$scratch/data" |
        sts -O -T 1 -i $sequences -S $sequence_bits -w "$folder" - >&2 &&
        cat "$report" &&
        nist_marked "$report" >"$folder/marked" ||
        verdict "$INCOMPLETE" "INCOMPLETE: sts wrote no report of 188 rows"
}

nist() {
    need sts
    prepare_stream
    local first=$scratch/1/marked second=$scratch/2/marked marked_twice

    nist_sample 1
    if [ ! -s "$first" ]; then
        verdict "$PASSED" "passed, with no row marked"
    fi

    nist_sample 2
    # grep finds the lines that both files have. Its status is 1 if there is none, and 2 on an
    # error.
    marked_twice=$(grep -Fxf "$first" "$second")
    [ $? -le 1 ] || error "cannot compare the two samples"
    if [ -n "$marked_twice" ]; then
        verdict "$FAILED" "FAILED in two samples: ${marked_twice//$'\n'/,}"
    fi
    verdict "$PASSED" "passed; marked in the first sample only: $(paste -sd, "$first")"
}
