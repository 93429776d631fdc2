#!/usr/bin/env bash
# Pipes the stream example into a test battery. The files in batteries/ judge each one's output, as
# exit codes are no guide: PractRand and dieharder return 0 on a failure, and when input ends early.
set -u
export LC_ALL=C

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
    exit 2
}

error() {
    echo "battery.sh: $1" >&2
    exit 2
}

verdict() {
    echo "verdict: $2"
    exit "$1"
}

# TestU01's results may have taken hours, so they stay until they have been judged.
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

# feed COMMAND...: pipes the stream into the command, and returns the command's status. The script
# ends if the stream fails, so this must not run in a pipeline or subshell. Status 141 is SIGPIPE.
feed() {
    "$STREAM" ${arguments[@]+"${arguments[@]}"} <"$scratch/input" | "$@"
    local status=("${PIPESTATUS[@]}")
    case ${status[0]} in
        0 | 141) return "${status[1]}" ;;
        *) error "stream ended with status ${status[0]}, so there is no verdict" ;;
    esac
}

# take COUNT FILE: saves the stream's first bytes, and tells whether there were enough.
take() {
    feed head -c "$1" >"$2" && [ "$(wc -c <"$2")" -eq "$1" ]
}

# Tries the arguments before any battery sees the output, and keeps its start in $scratch/start.
try_stream() {
    take 65536 "$scratch/start" || error "stream wrote less than 64 KiB"
}

prepare_stream() {
    if [ -z "${STREAM:-}" ]; then
        STREAM=$(cargo build --quiet --release --manifest-path "$here/../../Cargo.toml" \
            --example stream --message-format json-render-diagnostics |
            sed -n 's/.*"executable":"\([^"]*\)".*/\1/p')
        [ -n "$STREAM" ] || error "cannot build the stream example"
    fi
    # The stream starts many times, and each time needs a map that was given on standard input.
    if [[ " ${arguments[*]:-} " = *' - '* ]]; then cat; fi >"$scratch/input" ||
        error "cannot save standard input"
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
[[ $battery = *crush || -z $high$reversed$results$range ]] || usage "the options are for TestU01"

here=$(dirname "$0")
for file in "$here"/batteries/{diehard,nist,practrand,testu01}.sh; do
    # shellcheck source=/dev/null
    . "$file" || error "cannot read $file"
done
scratch=$(mktemp -d) || exit 2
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
