name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    # Debian, as .ci/run installs Debian's packages; Ubuntu has Chromium only as a snap.
    container: node:22-bookworm
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          # The last is the default. .ci/run runs the demo on the other.
          java-version: |
            25
            17
          cache: maven
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/run

  others:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, java: 25, modules: "app,bench,spark" }
          - { os: macos-latest, java: 17, modules: "app,bench,spark" }
          # Spark's file system needs Hadoop's native programs on Windows.
          - { os: windows-latest, java: 17, modules: "app,bench" }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
          cache: maven
      - run: mvn -B --no-transfer-progress verify -pl "${{ matrix.modules }}" -am
      - run: java -jar app/target/faxgrep-app.jar demo
