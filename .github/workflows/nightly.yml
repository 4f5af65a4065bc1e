name: nightly

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

concurrency: nightly

jobs:
  nightly:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    container:
      image: debian:12
      options: --init
    steps:
      - name: Install git
        run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends ca-certificates git
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v4
      - name: Restore the earlier nights
        uses: actions/cache/restore@v4
        with:
          path: results/nightly
          key: nights-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: nights-
      - run: ./dev nightly
      - name: Gather tonight's results
        if: always()
        run: |
          tonight=$(find results/nightly -mindepth 1 -maxdepth 1 -type d | sort | tail -n 1)
          cat "$tonight/summary.md" "$tonight/comparison.md" >>"$GITHUB_STEP_SUMMARY" || true
          cp -r "$tonight" tonight
          cp results/nightly/history.html tonight/ || true
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: nightly
          path: tonight
      - name: Keep the nights, also after a regression
        if: always()
        uses: actions/cache/save@v4
        with:
          path: results/nightly
          key: nights-${{ github.run_id }}-${{ github.run_attempt }}
