#!/bin/sh
# Opens the page $1 in headless Chromium, and saves what its scripts made of it as $1.dom.
set -eu
page=$1
browser=$(command -v chromium || command -v chromium-browser || command -v google-chrome) || {
    echo "no Chromium on PATH"
    exit 1
}
# Chromium will not start as root with its sandbox on.
if [ "$(id -u)" = 0 ]; then set -- --no-sandbox; else set --; fi
"$browser" "$@" --headless --disable-gpu --disable-quic --no-first-run --disable-sync \
    --disable-background-networking --disable-component-update --user-data-dir="$page.profile" \
    --window-size=1280,900 --virtual-time-budget=20000 --dump-dom "file://$page" \
    >"$page.dom" 2>"$page.log" || {
    cat "$page.log"
    exit 1
}
