name: verify
on: [push, pull_request]
permissions:
  contents: read
jobs:
  verify:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update -qq && apt-get install -y -qq git ca-certificates curl bzip2
      - uses: actions/checkout@v6
      - run: git config --global --add safe.directory "$PWD"
      - uses: mamba-org/setup-micromamba@v3
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - run: ci/reproduce
      - run: .ci/run
      - run: ci/package
      - name: Publish the summary
        if: ${{ !cancelled() && hashFiles('build/paper/summary.md') != '' }}
        run: cat build/paper/summary.md >> "$GITHUB_STEP_SUMMARY"
      - name: Publish the reports
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v6
        with:
          name: reports
          path: |
            build/paper
            build/matrix/digits

  # Results that failed a gate are kept too: they are the steps that the history is to show.
  history:
    needs: verify
    if: ${{ !cancelled() && github.event_name == 'push' && github.ref_name == github.event.repository.default_branch }}
    runs-on: ubuntu-latest
    container: debian:12
    concurrency: history
    permissions:
      contents: write
    steps:
      - run: apt-get update -qq && apt-get install -y -qq git ca-certificates
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0 # entries are ordered by ancestry
      - run: git config --global --add safe.directory "$PWD"
      - uses: actions/download-artifact@v7
        with:
          name: reports
          path: build
      - run: ci/history build/paper/results.json
      - uses: actions/upload-artifact@v6
        with:
          name: history
          path: build/history-page
