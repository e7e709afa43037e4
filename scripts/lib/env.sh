# Sourced by every script: moves to the project's root and puts the installed tools first on PATH.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

TOOLS=${BLOCKTERM_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/blockterm}
TARGET=wasm32-unknown-unknown
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}
# The Python module finds its interpreter when it is imported, so no build needs one, or depends on which.
export PYO3_BUILD_EXTENSION_MODULE=1 PYO3_NO_PYTHON=1
export PATH="$TOOLS/rust:$TOOLS/bin:$PWD/www/node_modules/.bin:$PATH"

# setting KEY [FILE]
setting() { sed -n "s/^$1 = \"\(.*\)\"\$/\1/p" "${2:-wasm-pack.toml}"; }
have() { command -v "$1" >/dev/null 2>&1; }
say() { if [ -t 2 ]; then printf '\r\033[K\033[1m==> %s\033[0m\n' "$*"; else echo "==> $*"; fi >&2; }
fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

# Is version $1 at least version $2?
at_least() { [ "$(printf '%s\n' "$1" "$2" | sort -t. -k1,1n -k2,2n -k3,3n | head -n 1)" = "$2" ]; }

# Changes whenever any file in these folders does.
fingerprint() {
  { find "$@" \( -name node_modules -o -name dist -o -name test-results \) -prune -o -type f -exec cksum {} + 2>&1 || true; } |
    sort | cksum
}

# take_turn NAME: waits until no other script is doing NAME, which is then this one's until it ends.
# So scripts/start and scripts/test can be begun together.
take_turn() {
  local lock=$TOOLS/turns/${1//\//-} holder told=
  mkdir -p "$TOOLS/turns"
  until ln -s $$ "$lock" 2>/dev/null; do
    holder=$(readlink "$lock") || continue
    # The name is checked too, because a process's number is used again after it ends.
    if [[ $(ps -p "$holder" -o stat= -o args=) == [!Z]*"${0##*/}"* ]] && [ "$holder" != $$ ]; then
      [ -n "$told" ] || say "Waiting for another script (process $holder) to finish $1"
      told=yes
      sleep 1
    else
      rm -f "$lock"
    fi
  done
}

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Is this a system with apt, whose lists have package $1?
apt_offers() {
  have apt-get || return 1
  [ -z "$(apt-cache show "$1" 2>/dev/null)" ] || return 0
  say "Updating apt's lists, to look for $1"
  as_root apt-get update -qq && [ -n "$(apt-cache show "$1" 2>/dev/null)" ]
}

apt_install() {
  say "Installing Debian packages: $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" |
    awk '/^Setting up/ { printf "."; fflush() } END { print "" }' >&2
}

find_chrome() {
  local name
  for name in "${CHROME:-}" chromium chromium-browser google-chrome google-chrome-stable \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; do
    command -v "$name" 2>/dev/null && return
  done
  return 1
}
