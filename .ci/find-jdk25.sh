#!/usr/bin/env bash
# Prints the home of a JDK 25, which it installs if it finds none. JAVA25_HOME is tried first.
set -euo pipefail

find_jdk() {
  for home in "${JAVA25_HOME:-}" "${JAVA_HOME_25_X64:-}" "${JAVA_HOME_25_ARM64:-}" /usr/lib/jvm/* \
    "${HOME:-}"/.sdkman/candidates/java/*; do
    if [ -x "$home/bin/javac" ] && grep -qs '^JAVA_VERSION="25[."]' "$home/release"; then
      echo "$home"
      return
    fi
  done
}

if [ -z "$(find_jdk)" ]; then
  as_root=()
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2 || true
  for package in openjdk-25-jdk-headless temurin-25-jdk; do
    if "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends $package >/dev/null; then
      break
    fi
  done
fi
home=$(find_jdk)
if [ -z "$home" ]; then
  echo "found no JDK 25; install one, or set JAVA25_HOME" >&2
  exit 1
fi
echo "$home"
