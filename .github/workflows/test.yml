name: Test

on:
  push:
    branches: ["**"]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    # .ci/run installs Debian's packages, as root.
    container: node:20-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
          # test:package installs from a git URL.
          fetch-depth: 0
      - run: chown -R root .
      # .ci/run takes its other programs from conda-forge.
      - uses: mamba-org/setup-micromamba@v3
        with:
          init-shell: none
          micromamba-binary-path: /usr/local/bin/micromamba
      - run: .ci/run

  portable:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
        # On Node 20 the scripts fetch Node 24, and must make npm's shims use it.
        node: [20, 24]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: ${{ matrix.node }}
      - run: npm start
      - run: npm run test:unit
      - run: npm test -- e2e/cli/cli.test e2e/cli/windows-errors
      - run: npm run test:slow -- windows
        if: runner.os == 'Windows'
