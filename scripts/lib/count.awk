# Adds up the closing lines of the test runners in a log, and prints: passed failed skipped.

{ gsub(/\033\[[0-9;]*[A-Za-z]/, "") }

# Node's runner writes the word first: "ℹ pass 4".
NF == 3 && $1 == "ℹ" && $2 ~ /^(pass|fail|skipped)$/ { count[substr($2, 1, 4)] += $3 }

# Cargo and wasm-pack write "test result: ok. 5 passed; 0 failed; 1 ignored", Vitest "Tests  1 failed | 70 passed",
# and pytest and Playwright begin the line with a count: "1 failed, 12 passed in 3s", "57 passed (2m)".
/^test result: / || /^ *Tests +[0-9]/ || /^ *[0-9]+ (passed|failed|skipped|error)/ {
  for (at = 1; at < NF; at++) if ($at ~ /^[0-9]+$/) count[substr($(at + 1), 1, 4)] += $at
}

END { print count["pass"] + 0, count["fail"] + count["erro"], count["skip"] + count["igno"] }
