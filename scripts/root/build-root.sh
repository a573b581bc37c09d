#!/usr/bin/env bash
# Makes sure that $ROOT is a Debian $SUITE root with the packages named as arguments. See ../in-root.ts.
set -euo pipefail
export PATH=/usr/sbin:/usr/bin:/sbin:/bin LC_ALL=C.UTF-8 DEBIAN_FRONTEND=noninteractive

mkdir -p "$ROOT.state"
exec 9>"$ROOT.state/lock"
flock --nonblock 9 || { echo "Waiting for another run to finish building $ROOT" >&2 && flock 9; }

quietly() {
  "$@" >"$ROOT.state/log" 2>&1 || { tail -n 30 "$ROOT.state/log" >&2 && return 1; }
}

# Each stamp is written last, so that an interrupted step is done again.
if [ ! -e "$ROOT/.bootstrapped" ]; then
  echo "Building a Debian $SUITE root in $ROOT. This takes a few minutes, once." >&2
  rm -rf --one-file-system "$ROOT"
  # Debian 12's debootstrap has no script for forky. Those of recent releases are links to sid's.
  quietly debootstrap --variant=minbase --include=ca-certificates \
    --keyring=/usr/share/keyrings/debian-archive-keyring.gpg "$SUITE" "$ROOT" "$SOURCE" sid
  # No package may start a service.
  printf '#!/bin/sh\nexit 101\n' >"$ROOT/usr/sbin/policy-rc.d"
  chmod +x "$ROOT/usr/sbin/policy-rc.d"
  touch "$ROOT/.packages" "$ROOT/.bootstrapped"
fi

if printf '%s\n' "$@" | grep -vxFf "$ROOT/.packages" >/dev/null; then
  echo "Installing packages in $ROOT" >&2
  printf '%s\n' "$APT_SETTINGS" >"$ROOT/etc/apt/apt.conf.d/90host"
  cp --dereference --remove-destination /etc/resolv.conf /etc/hosts "$ROOT/etc/"
  mount --rbind /dev "$ROOT/dev"
  mount --rbind /proc "$ROOT/proc"
  quietly chroot "$ROOT" dpkg --configure -a || true
  quietly chroot "$ROOT" apt-get update
  quietly chroot "$ROOT" apt-get install -y --fix-broken
  quietly chroot "$ROOT" apt-get install -y --no-install-recommends -o Dpkg::Options::=--force-unsafe-io "$@"
  chroot "$ROOT" apt-get clean
  printf '%s\n' "$@" >>"$ROOT/.packages"
fi

# D-Bus refuses a user that it cannot look up.
chroot "$ROOT" getent passwd "$USER_ID" >/dev/null || chroot "$ROOT" useradd --uid "$USER_ID" "user$USER_ID"
