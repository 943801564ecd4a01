#!/usr/bin/env bash
# Usage: .ci/docker.sh COMMAND [ARGUMENT...]
#
# Runs a command with a private Docker engine, which has no network, listens on a Unix socket of
# its own, and holds one Java image that is made from this machine's JDK. The command gets
# DOCKER_HOST and NINELIVES_TEST_IMAGE, and JAVA25_HOME for a JDK that is newer than the image's.
# It fails if it leaves a container behind.
set -euo pipefail

if [ $# -eq 0 ]; then
  echo "usage: $0 COMMAND [ARGUMENT...]" >&2
  exit 2
fi
as_root=()
[ "$(id -u)" -eq 0 ] || as_root=(sudo)
PATH=$PATH:/usr/sbin:/sbin

if ! command -v dockerd >/dev/null; then
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends docker.io >/dev/null
fi

JAVA25_HOME=$("$(dirname "$0")/find-jdk25.sh") && export JAVA25_HOME

# Not under TMPDIR, which may be too long for the path of a socket.
engine=$(mktemp -d /tmp/engine-XXXXXX)
chmod 711 "$engine"
export DOCKER_HOST=unix://$engine/docker.sock
export NINELIVES_TEST_IMAGE=ninelives-test-jre:latest
unset DOCKER_CONTEXT DOCKER_TLS_VERIFY

stop() {
  if [ -s "$engine/pid" ]; then
    docker ps -aq | xargs -r docker rm -f >/dev/null || true
    "${as_root[@]}" kill "$(cat "$engine/pid")" || true
    wait "$daemon" || true
  fi
  awk -v under="$engine/" 'index($2, under) == 1 { print $2 }' /proc/mounts | sort -r |
    xargs -r "${as_root[@]}" umount || true
  "${as_root[@]}" rm -rf --one-file-system "$engine"
}
trap stop EXIT
trap 'exit 130' INT TERM HUP

echo '{}' >"$engine/daemon.json"
# In a session of its own, so that Ctrl-C leaves it to stop().
"${as_root[@]}" setsid --wait dockerd --config-file "$engine/daemon.json" \
  --host "$DOCKER_HOST" --group "$(id -g)" --pidfile "$engine/pid" \
  --data-root "$engine/data" --exec-root "$engine/run" \
  --containerd-namespace "${engine##*/}" --containerd-plugins-namespace "${engine##*/}-plugins" \
  --bridge=none --iptables=false --ip6tables=false --ip-forward=false --ip-masq=false \
  >"$engine/log" 2>&1 </dev/null &
daemon=$!

# The image is a linked runtime and the libraries that it needs, so no registry is asked.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
settings=$("$java" -XshowSettings:properties -version 2>&1)
jdk=$(sed -n 's/^ *java.home = //p' <<<"$settings")
release=$(sed -n 's/^ *java.specification.version = //p' <<<"$settings")
root=$engine/image
"$jdk/bin/jlink" --add-modules java.se,jdk.unsupported,jdk.management --output "$root/opt/java"
"$root/opt/java/bin/java" -Xshare:dump >/dev/null
(ldd "$root/opt/java/bin/java" "$root"/opt/java/lib/{server/libjvm,libjava,libnio,libnet,libzip}.so || true) |
  awk '$2 == "=>" { $1 = $3 } $1 ~ /^\/.*[^:]$/ { print $1 }' | grep -v "^$root" | sort -u |
  xargs cp -L --parents -t "$root"
[ ! -d /usr/lib/locale/C.utf8 ] || cp -rL --parents /usr/lib/locale/C.utf8 "$root"

deadline=$((SECONDS + 120))
until docker info >/dev/null 2>&1; do
  if [ ! -d "/proc/$daemon" ] || [ $SECONDS -ge $deadline ]; then
    cat "$engine/log" >&2
    echo "$0: the Docker engine did not start" >&2
    exit 1
  fi
  sleep 0.2
done
tar -C "$root" --owner=0 --group=0 --mode=a+rX -c . |
  docker import --change 'ENV PATH=/opt/java/bin' - "$NINELIVES_TEST_IMAGE" >/dev/null
# It also stands in for the default image.
docker tag "$NINELIVES_TEST_IMAGE" "eclipse-temurin:$release-jre"

"$@"

left=$(docker ps -a --format '{{.Names}} {{.Status}}')
if [ -n "$left" ]; then
  printf '%s: containers were left behind:\n%s\n' "$0" "$left" >&2
  exit 1
fi
