#!/usr/bin/env bash
# How tests/run counts, above all the tests that could not run.
# shellcheck source=tests/parts/support/common.sh
source "$(dirname "$0")/support/common.sh"

cat >sample.rs <<'RUST'
#[test] fn passes() {}
#[test] fn lacks_the_corpus() { eprintln!("skipped: needs MMPEG_CORPUS") }
#[test] fn lacks_a_tool() { eprintln!("skipped: cc is missing\nskipped: needs MMPEG_CORPUS") }
#[test] fn fails() { eprintln!("skipped: cc is missing"); panic!() }
RUST
quietly rustc --test sample.rs

# counts CI TEST...: the exit status and the last line of tests/run, for these tests of the sample.
counts() {
    local status=0
    ./sample --show-output --color never "${@:2}" >sample.log || true
    printf 'source %q\nrecord_cargo_log %q\n' "$root/tests/parts/support/common.sh" "$scratch/sample.log" >sample.sh
    CI=$1 "$root/tests/run" "$scratch/sample.sh" >printed || status=$?
    echo "$status: $(tail -n 1 printed)"
}

check "a skipped test is not also passed" same "$(counts false passes lacks)" "0: 1 passed, 0 failed, 2 skipped"
check "a failure outranks a skip" same "$(counts false fails)" "1: 0 passed, 1 failed, 0 skipped"
check "CI forgives a missing corpus" same "$(counts true passes corpus)" "0: 1 passed, 0 failed, 1 skipped"
check "CI forgives no missing tool" same "$(counts true lacks)" "1: 0 passed, 1 failed, 1 skipped"
