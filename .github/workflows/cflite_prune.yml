# Not a job of cflite_batch.yml: both upload the corpus, and one run takes an artifact name once.
name: Prune the fuzzing corpus

on:
  schedule:
    - cron: "17 14 * * *"
  workflow_dispatch:

permissions:
  actions: read  # the corpus is an artifact of the nightly workflow
  contents: read

concurrency:
  group: cflite-corpus  # fuzzing and pruning both replace the corpus

jobs:
  prune:
    runs-on: ubuntu-latest
    steps:
      - uses: google/clusterfuzzlite/actions/build_fuzzers@v1
        with:
          language: rust
          sanitizer: address
          github-token: ${{ secrets.GITHUB_TOKEN }}
      - uses: google/clusterfuzzlite/actions/run_fuzzers@v1
        with:
          language: rust
          sanitizer: address
          github-token: ${{ secrets.GITHUB_TOKEN }}
          mode: prune
          fuzz-seconds: 4200
