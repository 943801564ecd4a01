#!/usr/bin/env bash
# Benchmarks `ninelives run` beside its baselines, and prints Markdown tables. Linux only.
# Usage: campaigns.sh [throughput] [start] [memory] [growth] [detection] [soak]; without a name, all but soak.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
"$root/ninelives" --version >&2
home=$(ls -dt "$root"/target/launcher/[0-9]* | head -n 1)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
bin=${JAVA_HOME:+$JAVA_HOME/bin/}
"${bin}javac" -proc:none -cp "$home/lib/*" -d "$work/classes" "$root"/scenarios/benchmarks/campaigns/*.java
"${bin}java" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp "$work/classes:$home/lib/*" \
  Campaigns "$home" "$root/scenarios" "$work" "$@"
