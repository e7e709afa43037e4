# Tests every change, and publishes www/dist from main. In the repository's settings, set Pages to "GitHub Actions".
name: Test and publish

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    env:
      # The runner's chromedriver matches its Chrome, and not always its Chromium.
      CHROME: /usr/bin/google-chrome
      # The least Rust that Cargo.toml declares. Being fixed, a new release's lints cannot fail an old commit.
      RUSTUP_TOOLCHAIN: "1.95"
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - uses: actions/cache@v5
        with:
          path: |
            ~/.cache/blockterm/bin
            ~/.cache/blockterm/bindgen
            ~/.cargo/registry
            target
          key: ${{ env.RUSTUP_TOOLCHAIN }}-${{ hashFiles('wasm-pack.toml') }}-${{ hashFiles('Cargo.lock') }}
          restore-keys: ${{ env.RUSTUP_TOOLCHAIN }}-${{ hashFiles('wasm-pack.toml') }}-
      - run: scripts/test
      - run: scripts/check-packages
      - uses: actions/upload-pages-artifact@v5
        with:
          path: www/dist

  publish:
    if: github.ref == 'refs/heads/main'
    needs: test
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
