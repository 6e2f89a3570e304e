# An example to copy: four shards, merged into one report. Here the adapter is the reference.
# In your repository, write OWNER/moconform/.github/actions/NAME@TAG for ./.github/actions/NAME.
name: Sharded conformance run

on: workflow_dispatch

permissions:
  contents: read

jobs:
  shard:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: ./.github/actions/run
        with:
          adapter: moconform adapter
          shard: ${{ matrix.shard }}/${{ strategy.job-total }}
          artifact: shard-${{ matrix.shard }}

  merge:
    needs: shard
    # A failed shard still has a result, and the merged report has to show it.
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/download-artifact@v7
        with:
          pattern: shard-*
          path: shards
      - uses: ./.github/actions/merge
        with:
          shards: shards
