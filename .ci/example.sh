#!/usr/bin/env bash
# Installs the libraries into the local Maven repository, and builds a copy of the example project
# against them: on JUnit 6 and 5, under Surefire and Failsafe, beside old and new releases of the
# libraries that ninelives uses, on JDK 25 (and 21, if JAVA21_HOME names one), with Gradle, and once
# with a planted bug.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD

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
export MAVEN_OPTS="${MAVEN_OPTS:-} -XX:TieredStopAtLevel=1"
report=target/surefire-reports/TEST-com.example.ElectionTest.xml

# Prints the jars on the class path of the latest test run.
jars() {
  grep 'name="surefire.test.class.path"' $report | grep -o '[^/]*\.jar'
}

for junit in 6.1.3 5.14.5; do
  rm -rf target
  mvn -B -Pfailsafe -Djunit.version=$junit verify >"$log" 2>&1 || fail "it fails on JUnit $junit"
  for runner in surefire failsafe; do
    grep -q 'tests="3" errors="0" skipped="0" failures="0"' "${report/surefire/$runner}" ||
      fail "$runner did not pass three tests"
    grep -q "junit-jupiter-api-$junit.jar" "${report/surefire/$runner}" ||
      fail "$runner did not use JUnit $junit"
  done
  echo "example: passes on JUnit $junit under Surefire and Failsafe"
done
others=$(jars | grep -vE '^(junit-|opentest4j-|apiguardian-)' | sort | xargs)
[ "$others" = "harness-0.1.0.jar mmap-objects-0.1.0.jar runner-0.1.0.jar" ] ||
  fail "the dependency should bring three jars, and brings $others"

# Usage: beside NAME GROUP:ARTIFACT:VERSION...
# They come after ninelives, where Maven lets them win, and without what they depend on in turn.
beside() (
  name=$1
  shift
  mkdir "$scratch/$name"
  cp -R "$root/example/pom.xml" "$root/example/src" "$scratch/$name"
  cd "$scratch/$name"
  cp "$root/.ci/example/LibrariesTest.java" src/test/java/com/example
  none='<exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>'
  for library; do
    IFS=: read -r group artifact version <<<"$library"
    sed -i "s|^  </dependencies>|<dependency><groupId>$group</groupId><artifactId>$artifact</artifactId>\
<version>$version</version>$none</dependency>\n&|" pom.xml
  done
  opens=$(printf -- '--add-opens=java.base/%s=ALL-UNNAMED ' \
    java.lang java.lang.reflect sun.nio.ch jdk.internal.ref)
  mvn -B "-DargLine=$opens" test >"$log" 2>&1 || fail "it fails beside $name"
  grep -q 'Tests run: 7, Failures: 0, Errors: 0, Skipped: 0' "$log" || fail "not all tests ran"
  echo "example: passes beside $name"
)

old=(org.ow2.asm:asm:9.2 net.openhft:chronicle-{bytes:2.22.28,core:2.22.34}
  com.fasterxml.jackson.core:jackson-core:2.12.7 org.snakeyaml:snakeyaml-engine:2.3
  info.picocli:picocli:4.6.2 org.slf4j:slf4j-api:1.7.36)
new=(org.ow2.asm:asm:9.10.1 net.openhft:chronicle-{bytes,core}:2026.4
  com.fasterxml.jackson.core:jackson-core:2.23.0 org.slf4j:slf4j-api:2.0.20)
jdk25=$("$root/.ci/find-jdk25.sh")
JAVA_TOOL_OPTIONS=-XX:+UseG1GC beside "new libraries, with G1 in the environment" "${new[@]}"
JAVA_HOME=$jdk25 beside "old libraries on JDK 25" "${old[@]}"
if [ -n "${JAVA21_HOME:-}" ]; then
  JAVA_HOME=$JAVA21_HOME beside "old libraries on JDK 21" "${old[@]}"
else
  echo "example: not tried on JDK 21, since JAVA21_HOME is not set"
fi

(
  mkdir -p "$scratch/gradle/src/test/java/com/example"
  cd "$scratch/gradle"
  cp "$root/.ci/example/build.gradle" .
  cp "$root"/{.ci/example/GradleTest,example/src/test/java/com/example/Election}.java \
    src/test/java/com/example
  gradle --offline --no-daemon --gradle-user-home "$scratch/gradle-home" test >"$log" 2>&1 ||
    fail "it fails with Gradle"
  [ -f build/ninelives/GradleTest.survives/report.html ] || fail "Gradle's test left no report"
  echo "example: passes with Gradle"
)

sed -i '/\.write(proposal);/{h;d};/compareAndSet/G' src/test/java/com/example/Election.java
! mvn -B test >"$log" 2>&1 || fail "the planted bug went unseen"
grep -q 'Tests run: 5, Failures: 3, Errors: 0' "$log" || fail "not every test saw the planted bug"
grep -q 'leader.compareAndSet' "$log" || fail "the failure shows no trace"
grep -q 'leader.compareAndSet' target/ninelives/ElectionTest.survivesRealKills/report.html ||
  fail "the failure left no HTML report"
again=$(sed -n 's/^ *again: //p' "$log" | tail -n 1)
(cd "$scratch" && sh -c "$again") >"$log" 2>&1 || fail "the replay command fails: $again"
grep -q '^FAIL .* validity' "$log" || fail "the replay shows no violation"
echo "example: a planted bug fails with a trace, and its replay command works"
