#!/usr/bin/env bash
# Runs its arguments in $ROOT, in the checkout, with the host's Node. See ../in-root.ts.
set -euo pipefail
export PATH=/usr/sbin:/usr/bin:/sbin:/bin

bind_folder() {
  mkdir -p "$ROOT$2"
  mount --rbind "$1" "$ROOT$2"
}

bind_file() {
  touch "$ROOT$2"
  mount --bind "$1" "$ROOT$2"
}

# What one run writes here is its own, so runs can overlap.
for folder in /tmp /run /opt; do mount -t tmpfs tmpfs "$ROOT$folder"; done
for folder in /dev /proc /sys; do bind_folder "$folder" "$folder"; done
for file in /etc/hosts /etc/resolv.conf; do [ ! -e "$file" ] || bind_file "$file" "$file"; done

mkdir -p "$ROOT/opt/node/bin"
bind_file "$NODE_BINARY" /opt/node/bin/node
bind_folder "$NPM_FOLDER" /opt/node/lib/node_modules/npm
for tool in npm npx; do ln -s "../lib/node_modules/npm/bin/$tool-cli.js" "$ROOT/opt/node/bin/$tool"; done

# The same path as outside, so that the paths in failures are real. What links to the root's libraries is kept apart.
bind_folder "$CHECKOUT" "$CHECKOUT"
bind_folder "$BUILD" "$CHECKOUT/build"
install -d -o "$USER_ID" -g "$GROUP_ID" "$ROOT/run/home"

exec chroot --userspec="$USER_ID:$GROUP_ID" "$ROOT" \
  env --chdir="$CHECKOUT" -u TMPDIR -u DISPLAY -u LC_ALL -u npm_config_cache \
  HOME=/run/home LANG=C.UTF-8 PATH="/opt/node/bin:$PATH" "$@"
