# Ends a stage of the tests that takes too long, and says what it was waiting for.

# In seconds. A stage may have to compile everything first.
STAGE_LIMIT=${BLOCKTERM_STAGE_LIMIT:-1800}
TEST_LIMIT=${BLOCKTERM_TEST_LIMIT:-240}

# Rust's runner has no limit of its own, but names each test that has run for this long.
RUST_WARNS_AFTER=60

# The Rust tests in a log that were named as slow, and have not ended.
slow_tests() {
  awk '/^test .* has been running for over/ { slow[$2] } /^test .* \.\.\. / { delete slow[$2] }
    END { for (name in slow) printf "%s ", name }' "$1"
}

# within_limits NAME LOG COMMAND...: runs the command, whose output the caller copies to LOG.
within_limits() {
  local began=$SECONDS since=$SECONDS slow= now cause=
  set -m
  (set -e && "${@:3}") &
  limited=$!
  set +m
  # It leads a process group of its own, which would otherwise outlive this script.
  trap 'kill -- "-$limited" 2>/dev/null; exit 130' INT TERM HUP
  while kill -0 $limited 2>/dev/null && [ -z "$cause" ]; do
    sleep 1
    now=$(slow_tests "$2")
    [ "$now" = "$slow" ] || slow=$now since=$SECONDS
    [ -z "$slow" ] || [ $((SECONDS - since + RUST_WARNS_AFTER)) -lt "$TEST_LIMIT" ] ||
      cause="the test ${slow}took over $TEST_LIMIT s"
    [ $((SECONDS - began)) -lt "$STAGE_LIMIT" ] || cause="the stage $1 took over $STAGE_LIMIT s"
  done
  if [ -n "$cause" ]; then
    kill -- "-$limited"
    echo "error: $cause"
    return 1
  fi
  wait $limited
}
