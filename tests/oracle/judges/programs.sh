#!/usr/bin/env bash
# Unpacks the judges that npm does not have, and prints their folder, loader and library path on a line each.
set -euo pipefail
. "$(dirname "$0")/../../../scripts/toolchain.sh"

packages=(bash coreutils fish libc6-dev libppi-perl make php-cli python3 python3-django ruby ruby-liquid shfmt tcc zsh)
# Another list gets another folder.
dir=$tools/judges-$(echo "${packages[*]}" | cksum | cut -d' ' -f1)
mkdir -p "$tools"
# Test files run side by side, and each may be the first to ask.
exec 9>"$dir.lock"
flock 9
if [ ! -e "$dir/.done" ]; then
  unpack "$dir" own "${packages[@]}"
  touch "$dir/.done"
fi
printf '%s\n' "$dir" "$(loader "$dir")" "$(libraries "$dir")"
