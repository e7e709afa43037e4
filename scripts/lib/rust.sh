# Finds or installs a Rust toolchain that compiles to wasm.

LEAST_RUST=$(setting rust-version Cargo.toml)

rust_version() { rustc --version | cut -d' ' -f2; }

has_wasm_target() {
  have rustc && at_least "$(rust_version)" "$LEAST_RUST" &&
    ls "$(rustc --print sysroot)/lib/rustlib/$TARGET/lib"/libstd-*.rlib >/dev/null 2>&1
}

add_target_by_rustup() {
  have rustup && at_least "$(rust_version)" "$LEAST_RUST" || return 1
  say "Adding the $TARGET target with rustup"
  RUSTUP_MAX_RETRIES=0 rustup target add "$TARGET"
}

# Debian ships a current Rust and its library source but no wasm library, so that is built here.
install_debian_rust() {
  apt_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web rust-web-llvm
  apt_install "lld-$(/usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')"

  # rustup's shims would hide Debian's programs; this folder comes first on PATH.
  mkdir -p "$TOOLS/rust"
  local program
  for program in rustc cargo rustdoc rustfmt cargo-fmt cargo-clippy clippy-driver rust-lld; do
    ln -sf "/usr/bin/$program" "$TOOLS/rust/$program"
  done
  hash -r
  has_wasm_target || build_wasm_library
}

build_wasm_library() {
  say "Building Rust's standard library for $TARGET (about a minute, once)"
  local scratch destination
  scratch=$(mktemp -d)
  destination="$(rustc --print sysroot)/lib/rustlib/$TARGET/lib"
  (
    cd "$scratch"
    cargo init --quiet --lib --vcs none --name placeholder
    RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=target \
      RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes -Ctarget-feature=+simd128" \
      cargo build --release -Zbuild-std=std,panic_abort,test --target "$TARGET"
    cd "target/$TARGET/release/deps"
    rm libplaceholder*
    as_root mkdir -p "$destination"
    as_root cp lib*.rlib lib*.rmeta "$destination"
  )
  rm -rf "$scratch"
}

ensure_rust() {
  has_wasm_target && return
  add_target_by_rustup && has_wasm_target && return
  apt_offers rustc-web ||
    fail "Rust $LEAST_RUST or later is needed. Install it from https://rustup.rs (or run: rustup update), then run: rustup target add $TARGET"
  install_debian_rust
}

# cargo_tool PROGRAM CRATE VERSION [cargo install flags]. Unoptimised builds install in half the time.
cargo_tool() {
  [ "$("$1" --version 2>/dev/null)" = "$1 $3" ] && return
  say "Installing $2 $3 into $TOOLS (a few minutes, once)"
  CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0 CARGO_TARGET_DIR=$SCRATCH/tools \
    cargo install --debug --force --root "$TOOLS" --bin "$1" "${@:4}" "$2@$3"
}

# Only the tests in the browser need these. The runner must be of the crate's own version of wasm-bindgen.
ensure_wasm_pack() {
  cargo_tool wasm-pack wasm-pack "$(setting wasm-pack)" --locked
  # Not --locked: its lock file names a crate version that can no longer be fetched.
  cargo_tool wasm-bindgen wasm-bindgen-cli "$(grep -A1 '^name = "wasm-bindgen"$' Cargo.lock | setting version /dev/stdin)" \
    --bin wasm-bindgen-test-runner
}
