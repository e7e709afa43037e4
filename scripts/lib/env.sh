# Sourced by every script: moves to the project's root and puts the installed tools first on PATH.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

TOOLS=${BLOCKTERM_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/blockterm}
TARGET=wasm32-unknown-unknown
export PATH="$TOOLS/rust:$TOOLS/bin:$PWD/www/node_modules/.bin:$PATH"

setting() { sed -n "s/^$1 = \"\(.*\)\"\$/\1/p" wasm-pack.toml; }
have() { command -v "$1" >/dev/null 2>&1; }
say() { printf '\033[1m==> %s\033[0m\n' "$*" >&2; }
fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

# Is version $1 at least version $2?
at_least() { [ "$(printf '%s\n' "$1" "$2" | sort -t. -k1,1n -k2,2n -k3,3n | head -n 1)" = "$2" ]; }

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
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

find_chrome() {
  local name
  for name in "${CHROME:-}" chromium chromium-browser google-chrome google-chrome-stable \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; do
    command -v "$name" 2>/dev/null && return
  done
  return 1
}
