#!/usr/bin/env bash
# Sourced by the scripts that try out installations. Both functions write output.txt.

# Runs a command, and shows its output only if it fails.
quietly() {
  "$@" >output.txt 2>&1 || {
    cat output.txt >&2
    echo "${0##*/}: failed: $*" >&2
    return 1
  }
}

# usage: expect TEXT COMMAND...
expect() {
  quietly "${@:2}"
  grep -qF -- "$1" output.txt || {
    cat output.txt >&2
    echo "${0##*/}: no '$1' in the output of: ${*:2}" >&2
    return 1
  }
}
