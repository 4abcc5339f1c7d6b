name: CI
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  checks:
    runs-on: ubuntu-latest
    # The checks install Debian's packages, as root.
    container: debian:12
    timeout-minutes: 45
    steps:
      - run: apt-get update -qq && apt-get install -qq -y git maven openjdk-17-jdk curl ca-certificates
      - uses: actions/checkout@v4
        with:
          # The guards build each release from its commit.
          fetch-depth: 0
      - run: git config --global --add safe.directory '*' && .ci/run
