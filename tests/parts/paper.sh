#!/usr/bin/env bash
# scripts/paper.py with few codes and frames: the paper's findings that show in small samples. Also
# one row of scripts/results.py.
# shellcheck source=tests/parts/support/common.sh
source "$(dirname "$0")/support/common.sh"
need python3
use_prefix

paper() { python3 -B "$root/scripts/paper.py" --max-frames 200 --floor-frames 40 "$@"; }

results() { python3 -B "$root/scripts/results.py" --seeds 1 --time-limit 2 --errors 20 "$@"; }

# cell REPORT HEADING ROW COLUMN: from the first table under the heading that has the row.
cell() {
    awk -F ' *[|] *' -v heading="$2" -v row="$3" -v column="$4" '
        /^#/ { sub(/^#+ /, ""); inside = $0 == heading }
        inside && $2 == row { print $(column + 1); exit }' "$1/report.md" | grep .
}

# mean_ace SET TERM LEAST MOST: term 1, 2 or 3 of a mean spectrum in Example 3 lies in this range.
mean_ace() {
    cell irregular "Example 3" "$1" 2 | tee /dev/stderr |
        awk -F ', ' -v term="$2" -v least="$3" -v most="$4" '{ exit !($term >= least && $term <= most) }'
}

look_ahead_raises_the_spectrum() {
    mean_ace A1 1 13 13
    mean_ace A1 2 3 10
    mean_ace A4 2 13 13
    mean_ace B1 1 16 22
    mean_ace B1 2 7 11
    mean_ace B4 2 13 13
    mean_ace B4 3 4.5 6
}

only_the_baseline_has_four_cycles() {
    local name
    for name in C11 C12 C21 C22; do grep -F "| $name | 100% | 100% |" all/report.md; done
    grep -E '^\| C20 \| (0|50)% \| 13% \|' all/report.md
}

local_girths_are_the_papers() {
    local size
    for size in 32 64 128 256 512; do
        same "$(cell all 2M-QC-PEGA $size 4)" "$(cell all 2M-QC-PEGA $size 5)"
    done
    same "$(cell all 1M-QC-PEGA 256 2)" 'x^8'
    same "$(cell all "Example 6" 3M-PEGA-1024 3)" 'x^10'
    same "$(cell all "Example 6" 3M-PEGA-2048 3)" 'x^8'
}

selected_codes_are_simulated() {
    same "$(cat all/report.md irregular/report.md | grep -cE '^\| [^ ]+\.(alist|qc) \|')" 31
    same "$(grep -c '\.alist (1008, 504)$' irregular/example-3.svg)" 8
    same "$(grep -c '\.qc (1008, 50.)$' all/example-4.svg)" 6
}

each_set_is_estimated_where_the_paper_sees_its_gains() {
    same "$(cat all/report.md irregular/report.md | grep -cE '^\| [^ ]+ \| (2\.8|3\.[048]) \| [^|]+ \| [^|]+ \|$')" 31
}

resumes_without_searching_again() {
    cp irregular/report.md first-report
    paper irregular --examples 3 --codes 12 2>log | cmp - first-report
    same "$(grep -c 'mmpeg search' log)" 0
    paper irregular --examples 3 --codes 12 --max-frames 400 >/dev/null
    grep -F '| 400 |' irregular/report.md
}

design_leads_5g() {
    results leads --only 960-offset | tee /dev/stderr | awk -F ' *[|] *' '
        $2 == "960-offset" { split($5, at, ", "); found = (at[1] - 2.9) ^ 2 < 0.01 && (at[2] - 3.5) ^ 2 < 0.02 && $6 + 0 > 0.1 }
        END { exit !found }'
}

check "Example 3 runs" paper irregular --examples 3 --codes 12
check "Examples 4 to 6 run" paper all --examples 4 5 6 --codes 2
check "the ACE metric and look-ahead raise the spectrum" look_ahead_raises_the_spectrum
check "only QC-PEGA leaves 4-cycles" only_the_baseline_has_four_cycles
check "local girths are the paper's" local_girths_are_the_papers
check "the selected codes are simulated and drawn" selected_codes_are_simulated
check "each set is estimated where the paper sees its gains" each_set_is_estimated_where_the_paper_sees_its_gains
check "a second run resumes" resumes_without_searching_again
MMPEG=./absent check "a missing program is named" refuses "cannot find ./absent" paper none
check "a design leads 5G at five iterations, where 5G is as published" design_leads_5g
MMPEG_CORPUS='' check "results.py asks for the corpus" \
    refuses "set MMPEG_CORPUS" results none --only wimax
