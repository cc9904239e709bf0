# Turns the log of `cargo test -- --show-output` into lines of an outcome, a tab and a name.
# A test that printed "skipped: REASON" is skipped, unless it failed.

/^test .* \.\.\. (ok|FAILED)$/ {
    name = $0
    sub(/^test /, "", name)
    sub(/( - should panic)? \.\.\. [A-Za-z]*$/, "", name)
    names[++count] = name
    outcome[name] = $NF == "ok" ? "passed" : "failed"
}

/^---- .* stdout ----$/ { speaker = substr($0, 6, length($0) - 17) }

# A missing tool outranks the missing corpus, which tests/run forgives.
/^skipped: / {
    if ($0 !~ /MMPEG_CORPUS/) reason[speaker] = substr($0, 10)
    else if (!(speaker in reason)) reason[speaker] = "needs MMPEG_CORPUS"
}

# Two test programs may use one name, so each is counted by itself.
function report(    i, name) {
    for (i = 1; i <= count; i++) {
        name = names[i]
        if (outcome[name] == "passed" && name in reason) print "skipped\t" name ": " reason[name]
        else print outcome[name] "\t" name
    }
    count = 0
    split("", reason)
}
/^running [0-9]+ tests?$/ { report() }
END { report() }
