name: fuzz

on:
  schedule:
    - cron: "17 3 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  fuzz:
    runs-on: ubuntu-latest
    timeout-minutes: 300
    steps:
      - uses: actions/checkout@v4
      # Each run starts from the latest run's corpus, and saves its own.
      - uses: actions/cache/restore@v4
        with:
          path: fuzz/target/corpus
          key: corpus-${{ github.run_id }}
          restore-keys: corpus-
      - run: make fuzz SECONDS_EACH=2400
      - if: always()
        uses: actions/cache/save@v4
        with:
          path: fuzz/target/corpus
          key: corpus-${{ github.run_id }}
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: findings
          path: fuzz/target/findings
