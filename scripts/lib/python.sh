# Needs jobs.sh, for its scratch folder.

# use_python_package PROFILE: makes `import blockterm` find the package, as a wheel would hold it,
# with the module that Cargo has built. A real wheel would compile the whole crate once more.
use_python_package() {
  local ending=so
  [ "$(uname)" != Darwin ] || ending=dylib
  cp -R python/blockterm "$SCRATCH"
  cp "$CARGO_TARGET_DIR/$1/libblockterm.$ending" "$SCRATCH/blockterm/_core.abi3.so"
  export PYTHONPATH=$SCRATCH
}
