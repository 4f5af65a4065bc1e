name: nightly

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:
    inputs:
      accept:
        description: Make this the last good program, even if it is slower
        type: boolean

permissions:
  # The nights are kept under refs/nights/.
  contents: write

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
      - uses: actions/checkout@v6
      - name: Restore the earlier nights
        run: .ci/nights restore results/nightly
      - name: Name tonight's folder
        run: echo "KATSPP_NIGHT=$(date -u +%Y-%m-%dT%H%M%SZ)" >>"$GITHUB_ENV"
      - name: Build and run
        id: night
        # Below the job's limit, so that the steps after a hang still run.
        timeout-minutes: 105
        shell: bash
        env:
          KATSPP_NIGHTLY_ACCEPT: ${{ inputs.accept }}
        run: ./dev nightly 2>&1 | tee nightly.log
      - name: Gather tonight's results
        if: always()
        env:
          OUTCOME: ${{ steps.night.outcome }}
        run: .ci/nightly-summary "$OUTCOME" nightly.log tonight >>"$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: nightly
          path: tonight
      - name: Keep the nights, also after a regression
        if: always() && steps.night.outcome != 'skipped'
        run: .ci/nights save results/nightly
