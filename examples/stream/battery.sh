#!/usr/bin/env bash
# Pipes the stream example into a test battery, and gives a verdict. README.md explains its use.
#
# Each file in batteries/ runs one battery and judges what it prints. A battery's exit status is no
# guide: PractRand and dieharder return 0 when a test fails, and also when their input ends early.
#
# Those files use the functions below, and these variables:
#   here         the folder of this script
#   scratch      a temporary folder
#   battery      the battery's name, as it was given
#   arguments    the arguments for the stream example
#   high, reversed, results, range    the options for TestU01, each empty if it was not given
set -u
export LC_ALL=C

# The exit statuses of this script.
readonly PASSED=0 FAILED=1 ERROR=2 INCOMPLETE=3 SUSPECT=4
# The status of a program whose reader has closed the pipe.
readonly BROKEN_PIPE=141

usage() {
    cat >&2 <<END
battery.sh: $1

usage: battery.sh [OPTIONS] BATTERY [arguments of the stream example]

  practrand:K      PractRand stdin32 to 2^K bytes (K from 10 to 59)    needs RNG_test on PATH
  practrand64:K    the same with stdin64
  diehard          dieharder's Diehard tests                           needs dieharder on PATH
  nist             SP 800-22 on 100 sequences of 10^6 bits             needs arcetri's sts on PATH
  smallcrush, crush, bigcrush    TestU01's 10, 96 or 106 tests         needs TestU01 and cc

Options, for TestU01 only:
  --high           test the high half of each 64-bit word, not every 32-bit word
  --reversed       reverse the bits of each 32-bit word
  --results DIR    keep each test's result in DIR, and skip those that are there or under way
  --tests A[-B]    run only these tests; needs --results

STREAM may name a built stream example, and DRIVER a built testu01.c. Otherwise the script builds
them, the driver with CC, CPPFLAGS, CFLAGS, LDFLAGS and LDLIBS.

Exit status: 0 passed, 1 failed, 2 error, 3 incomplete, 4 suspect.
README.md, beside this script, tells how to resume a run and how each battery is judged.
END
    exit $ERROR
}

error() {
    echo "battery.sh: $1" >&2
    exit $ERROR
}

# verdict STATUS TEXT: prints the verdict, and ends the script.
verdict() {
    echo "verdict: $2"
    exit "$1"
}

# Removes the temporary folder, unless it holds results of TestU01 that have not been judged. Those
# may have taken hours.
clean_up() {
    local finished=("$scratch"/results/*.txt)
    if [ -e "${finished[0]}" ]; then
        echo "battery.sh: the finished tests are kept; resume with --results $scratch/results" >&2
    else
        rm -rf "$scratch"
    fi
}

need() {
    command -v "$1" >/dev/null || error "$1 is not on PATH"
}

# feed COMMAND...: pipes the stream into the command, and returns the command's status.
# If the stream fails, this ends the script. So it must not run in a pipeline or a subshell.
feed() {
    # Before version 4.4, bash takes an empty array for an unset one. This form works there too.
    "$STREAM" ${arguments[@]+"${arguments[@]}"} <"$scratch/input" | "$@"
    local stream_status=${PIPESTATUS[0]} command_status=${PIPESTATUS[1]}
    if [ "$stream_status" != 0 ] && [ "$stream_status" != $BROKEN_PIPE ]; then
        error "stream ended with status $stream_status, so there is no verdict"
    fi
    return "$command_status"
}

# take COUNT FILE: saves the stream's first COUNT bytes, and fails if it has fewer.
take() {
    feed head -c "$1" >"$2" && [ "$(wc -c <"$2")" -eq "$1" ]
}

# Checks that the arguments give a stream, and keeps its first 64 KiB in $scratch/start.
try_stream() {
    take 65536 "$scratch/start" || error "stream wrote less than 64 KiB"
}

# Builds the stream example if need be, and tries it before any battery sees its output.
prepare_stream() {
    if [ -z "${STREAM:-}" ]; then
        STREAM=$(cargo build --quiet --release --manifest-path "$here/../../Cargo.toml" \
            --example stream --message-format json-render-diagnostics |
            sed -n 's/.*"executable":"\([^"]*\)".*/\1/p')
        [ -n "$STREAM" ] || error "cannot build the stream example"
    fi
    # The argument "-" reads a map from standard input. We save that, as the stream starts many
    # times.
    local input=/dev/null
    if [[ " ${arguments[*]:-} " = *' - '* ]]; then
        input=-
    fi
    cat "$input" >"$scratch/input" || error "cannot save standard input"
    try_stream
}

high='' reversed='' results='' range=''
while [[ ${1:-} = -* ]]; do
    case $1 in
        --high) high=$1 ;;
        --reversed) reversed=$1 ;;
        --results | --tests)
            [ -n "${2:-}" ] || usage "$1 needs a value"
            if [ "$1" = --results ]; then results=$2; else range=$2; fi
            shift
            ;;
        *) usage "there is no option $1" ;;
    esac
    shift
done
[ $# -ge 1 ] || usage "name a battery"
battery=$1
arguments=("${@:2}")
if [[ $battery != *crush && -n $high$reversed$results$range ]]; then
    usage "the options are for TestU01"
fi

here=$(dirname "$0")
for file in "$here"/batteries/{diehard,nist,practrand,testu01}.sh; do
    # shellcheck source=/dev/null
    . "$file" || error "cannot read $file"
done
scratch=$(mktemp -d) || exit $ERROR
trap clean_up EXIT

case $battery in
    practrand:*) practrand stdin32 "${battery#*:}" ;;
    practrand64:*) practrand stdin64 "${battery#*:}" ;;
    diehard) diehard ;;
    nist) nist ;;
    smallcrush) testu01 10 ;;
    crush) testu01 96 ;;
    bigcrush) testu01 106 ;;
    *) usage "there is no battery $battery" ;;
esac
