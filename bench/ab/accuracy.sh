#!/usr/bin/env bash
# Usage: bench/ab/accuracy.sh SLOWED_KATSPP [SUITE [SOLVER [AB_OPTION...]]]
# Measures `katspp ab`: its false alarms with a program against itself, and how often it names a
# solver that is 10% slower. $SAME_TRIALS and $SLOWED_TRIALS replace the 50 and 20 trials. Exits
# with 1 above 1 false alarm in 50, or below 19 catches in 20.
set -euo pipefail

program=$(realpath "${1:?usage: accuracy.sh SLOWED_KATSPP [SUITE [SOLVER [AB_OPTION...]]]}")
suite=${2:-$(dirname "${BASH_SOURCE[0]}")/suite.toml}
export KATSPP_SLOWED=${3:-exact-dp}
options=("${@:4}")
same_trials=${SAME_TRIALS:-50}
slowed_trials=${SLOWED_TRIALS:-20}

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
printf '#!/usr/bin/env bash\nKATSPP_SLOWDOWN=0 exec %q "$@"\n' "$program" >"$scratch/old"
chmod +x "$scratch/old"

# Prints how many trials report a regression that matches PATTERN, and the longest's seconds.
# Usage: run_trials COUNT PERCENT PATTERN
run_trials() {
  local trial start code reports=0 longest=0
  for ((trial = 0; trial < $1; trial++)); do
    start=$SECONDS code=0
    KATSPP_SLOWDOWN=$2 "$program" ab "$scratch/old" "$suite" "${options[@]}" >"$scratch/out" ||
      code=$?
    ((code <= 1)) || exit "$code"
    if ((code == 1)) && grep -q "$3" "$scratch/out"; then
      reports=$((reports + 1))
    fi
    longest=$((SECONDS - start > longest ? SECONDS - start : longest))
  done
  echo "$reports $longest"
}

same=$(run_trials "$same_trials" 0 .)
echo "false alarms: ${same% *} in $same_trials; the longest took ${same#* } s"
slowed=$(run_trials "$slowed_trials" 10 "^time  *$KATSPP_SLOWED ")
echo "10% slowdowns caught: ${slowed% *} in $slowed_trials; the longest took ${slowed#* } s"
((50 * ${same% *} <= same_trials && 20 * ${slowed% *} >= 19 * slowed_trials))
