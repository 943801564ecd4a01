#!/usr/bin/env bash
# Installs the libraries into the local Maven repository, and builds a copy of the example project
# against them: on JUnit 6 and 5, under Surefire and Failsafe, and once with a planted bug.
set -euo pipefail
cd "$(dirname "$0")/.."

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
log=$scratch/log

fail() {
  cat "$log" >&2
  echo "example: $1" >&2
  exit 1
}

mvn -B -Dquick -Dmaven.test.skip=true -pl harness -am install >"$log" 2>&1 || fail "cannot install"
mkdir "$scratch/my project"
cp -R example/pom.xml example/src "$scratch/my project"
cd "$scratch/my project"
export MAVEN_OPTS="${MAVEN_OPTS:-} -XX:TieredStopAtLevel=1 -XX:+UseSerialGC"

for junit in 6.1.3 5.14.5; do
  rm -rf target
  mvn -B -Pfailsafe -Djunit.version=$junit verify >"$log" 2>&1 || fail "it fails on JUnit $junit"
  for runner in surefire failsafe; do
    report=target/$runner-reports/TEST-com.example.ElectionTest.xml
    grep -q 'tests="3" errors="0" skipped="0" failures="0"' $report ||
      fail "$runner did not pass three tests"
    grep -q "junit-jupiter-api-$junit.jar" $report || fail "$runner did not use JUnit $junit"
    ! grep -E 'testcontainers|slf4j-(nop|simple)|logback' -o $report ||
      fail "the dependency brings more than it should"
  done
  echo "example: passes on JUnit $junit under Surefire and Failsafe"
done

sed -i '/\.write(proposal);/{h;d};/compareAndSet/G' src/test/java/com/example/Election.java
! mvn -B test >"$log" 2>&1 || fail "the planted bug went unseen"
grep -q 'Tests run: 3, Failures: 3, Errors: 0' "$log" || fail "not every test saw the planted bug"
grep -q 'leader.compareAndSet' "$log" || fail "the failure shows no trace"
again=$(sed -n 's/^ *again: //p' "$log" | tail -n 1)
(cd "$scratch" && sh -c "$again") >"$log" 2>&1 || fail "the replay command fails: $again"
grep -q '^FAIL .* validity' "$log" || fail "the replay shows no violation"
echo "example: a planted bug fails with a trace, and its replay command works"
