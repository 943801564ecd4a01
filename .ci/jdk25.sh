#!/usr/bin/env bash
# Usage: .ci/jdk25.sh [--build]
#
# Takes the tour on JDK 25, with the distribution that the last build left. Any warning on the screen
# fails. With --build, it first builds a copy of the project on that JDK, with all checks.
set -euo pipefail
cd "$(dirname "$0")/.."

JAVA_HOME=$(.ci/find-jdk25.sh)
export JAVA_HOME

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
log=$scratch/log

fail() {
  cat "$log" >&2
  echo "jdk25: $1" >&2
  exit 1
}

case ${1:-} in
  --build)
    mkdir "$scratch/project"
    tar -c --exclude=target --exclude=./out --exclude=.git . | tar -x -C "$scratch/project"
    cd "$scratch/project"
    mvn -B -DskipTests verify >"$log" 2>&1 || fail "the build fails"
    echo "jdk25: the project builds"
    ;;
  "") ;;
  *)
    echo "usage: $0 [--build]" >&2
    exit 2
    ;;
esac

# With an empty cache, so that the making of the start-up archive is watched too.
export XDG_CACHE_HOME=$scratch/cache
for command in run explore; do
  scenarios/target/dist/ninelives-*/bin/ninelives $command scenarios/tour --out "$scratch/out" \
    >"$log" 2>&1 || fail "$command of the tour fails"
  grep -q 'scenarios, all as expected' "$log" || fail "$command did not finish the tour"
  ! grep -qiE 'warning|SLF4J|what the workers printed' "$log" || fail "$command shows a warning"
  echo "jdk25: $command takes the tour with no warning"
done
