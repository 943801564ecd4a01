#!/usr/bin/env bash
# Counts the seeds on which `random` finds each bug in rare/, in one JVM, and prints a Markdown table.
# Usage: [SEEDS=10] [NINELIVES_HOME=a distribution] rare.sh [tuned/NAME.yaml...]; without a name, all.
# Tune on rare/tuned only. A bug of rare/held-out that a change was made for moves there.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
if [ -z "${NINELIVES_HOME:-}" ]; then
  "$root/ninelives" --version >&2
  NINELIVES_HOME=$(ls -dt "$root"/target/launcher/[0-9]* | head -n 1)
fi
lib="$(cd "$NINELIVES_HOME" && pwd)/lib/*"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
bin=${JAVA_HOME:+$JAVA_HOME/bin/}
cd "$root/scenarios/benchmarks/rare"
[ $# -gt 0 ] || set -- tuned/*.yaml held-out/*.yaml
"${bin}javac" -proc:none -cp "$lib" -d "$work" Rare.java ./*/*.java \
  "$root/harness/src/test/java/dev/ninelives/harness/internal/campaign/trial/SimulatedTrials.java"
"${bin}java" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp "$work:$lib" Rare "$work" "$@"
