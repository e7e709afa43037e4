# Runs slow commands side by side, and says what each is doing. Written for macOS's Bash 3.2 too.

SCRATCH=$(mktemp -d)
job_names=() job_ids=()

# Each job leads its own process group, so this ends whatever it started too.
clean_up() {
  trap '' INT TERM HUP PIPE
  local id
  for id in ${job_ids[@]+"${job_ids[@]}"}; do kill -- "-$id" 2>/dev/null || true; done
  rm -rf "$SCRATCH"
}
trap clean_up EXIT
# PIPE too: a script whose reader has been ended must still end its own jobs.
trap 'exit 130' INT TERM HUP PIPE

# begin NAME COMMAND...: starts a job. It has no terminal, so it must not ask for a password.
begin() {
  local log=$SCRATCH/job-${#job_ids[@]}
  : >"$log"
  set -m
  "${@:2}" </dev/null >"$log" 2>&1 &
  set +m
  job_names+=("$1") job_ids+=($!)
}

# The name and the latest line of each job that is still running.
doings() {
  local at
  for at in "${!job_ids[@]}"; do
    kill -0 "${job_ids[at]}" 2>/dev/null || continue
    printf ' | %s: %s' "${job_names[at]}" "$(awk 'NF { $1 = $1; last = $0 } END { print last }' "$SCRATCH/job-$at" |
      sed $'s/\033\\[[0-9;]*[A-Za-z]//g; s/\r//g' | cut -c1-44)"
  done
}

# Waits for every job. A terminal gets one line that keeps changing, and a log gets a line now and then.
finish() {
  [ ${#job_ids[@]} != 0 ] || return 0
  local doing at due=$((SECONDS + 15)) failed=
  while doing=$(doings) && [ -n "$doing" ]; do
    doing=$(printf '%d:%02d%s' $((SECONDS / 60)) $((SECONDS % 60)) "$doing")
    if [ -t 2 ]; then
      # Wrapping is off while the line is written, so that it stays one line in a narrow window.
      printf '\r\033[K\033[?7l%s\033[?7h' "$doing" >&2
    elif [ $SECONDS -ge $due ]; then
      echo "$doing" >&2
      due=$((SECONDS + 15))
    fi
    sleep 1
  done
  [ ! -t 2 ] || printf '\r\033[K' >&2
  for at in "${!job_ids[@]}"; do
    wait "${job_ids[at]}" || { cat "$SCRATCH/job-$at" >&2 && failed+=" ${job_names[at]}"; }
  done
  job_names=() job_ids=()
  [ -z "$failed" ] || fail "failed:$failed"
}
