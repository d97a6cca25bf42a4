# Finds or installs the programs that the other scripts need. Source it from bash.
# What is on PATH is used; the rest goes into a cache folder, and nothing is installed system-wide.

# A relative entry of PATH would let the working folder supply programs.
IFS=: read -ra entries <<<"$PATH"
PATH=
for entry in "${entries[@]}"; do
  if [[ $entry == /* ]]; then PATH=${PATH:+$PATH:}$entry; fi
done
PATH=${PATH:-/usr/bin:/bin}

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
tools=${SOTTO_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/sotto-tools}
export DENO_NO_UPDATE_CHECK=1 DENO_NO_PACKAGE_JSON=1

say() { printf 'sotto: %s\n' "$*" >&2; }
die() {
  say "$*"
  exit 1
}
has() { command -v "$1" >/dev/null 2>&1; }
is_debian() { has apt-get && grep -qx 'ID=debian' /etc/os-release 2>/dev/null; }

# npm_tool FOLDER PACKAGE: installs a package and prints the folder that holds its node_modules.
npm_tool() {
  local dir=$tools/$1
  if [ ! -e "$dir/.done" ]; then
    has npm || die "$2 is missing, and so is npm, which would install it"
    say "installing $2"
    mkdir -p "$dir"
    # This keeps npm in the folder. `--prefix` would too, but hides the system's npmrc.
    echo '{}' >"$dir/package.json"
    (cd "$dir" && npm install --global=false --no-audit --no-fund --loglevel=error "$2" >&2) || die "npm could not install $2"
    touch "$dir/.done"
  fi
  echo "$dir"
}

# deno_at VERSION: prints the path of that Deno.
deno_at() {
  local dir
  dir=$(npm_tool "deno-$1" "deno@$1") || exit 1
  ls "$dir"/node_modules/@deno/*/deno
}

# Leaves a Deno of 2.4 or newer first on PATH.
need_deno() {
  local version='^deno ([0-9]+)\.([0-9]+)'
  [[ $(deno --version 2>/dev/null) =~ $version ]] && ((BASH_REMATCH[1] * 1000 + BASH_REMATCH[2] >= 2004)) && return
  local deno
  deno=$(deno_at 2.9.6) || exit 1
  PATH=$(dirname "$deno"):$PATH
}

# unpack FOLDER SUITE PACKAGE...: unpacks packages with all they depend on. Needs no root.
# SUITE is one of Debian's, or `own` for this system's sources.
unpack() {
  local dir=$1 suite=$2 apt=$1/.apt mirror deb
  shift 2
  say "unpacking $* ($suite)"
  rm -rf "$dir"
  mkdir -p "$apt/state/lists/partial" "$apt/cache/archives/partial" "$apt/parts"
  : >"$apt/status"
  local options=(
    -qq -o "Dir::State=$apt/state" -o "Dir::State::status=$apt/status" -o "Dir::Cache=$apt/cache"
    -o "APT::Sandbox::User=$(id -un)" -o Debug::NoLocking=1
  )
  if [ "$suite" = own ]; then
    apt-get "${options[@]}" update >&2 || say "apt could not read all of its sources"
  else
    mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep -E '/debian/?$' | sed -n 1p)
    [ -n "$mirror" ] || die "apt's sources name no Debian mirror"
    echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main" >"$apt/sources.list"
    options+=(-o "Dir::Etc::SourceList=$apt/sources.list" -o "Dir::Etc::SourceParts=$apt/parts")
    apt-get "${options[@]}" update --error-on=any >&2 || die "apt could not read Debian $suite; is debian-archive-keyring current?"
  fi
  apt-get "${options[@]}" install -y --download-only --no-install-recommends "$@" >/dev/null || die "apt could not download $*"
  for deb in "$apt"/cache/archives/*.deb; do dpkg-deb -x "$deb" "$dir"; done
  rm -rf "$apt"
}

# loader FOLDER, libraries FOLDER: the dynamic loader and the library path of an unpacked tree.
loader() { find "$1" -type f -name 'ld-linux*.so.*' | head -n 1; }
libraries() { find "$1/usr/lib" "$1/lib" -maxdepth 1 -type d \( -name '*-linux-gnu*' -o -name lib \) 2>/dev/null | paste -sd:; }

# unpacked FOLDER PROGRAM ARG...: runs a program of an unpacked tree on that tree's own libc.
unpacked() { "$(loader "$1")" --library-path "$(libraries "$1")" "$1/usr/bin/$2" "${@:3}"; }

need_debian_tools() {
  [ -e "$tools/debian/.done" ] && return
  unpack "$tools/debian" own patchelf lua-check lua5.1
  touch "$tools/debian/.done"
}

# neovim_of SUITE: prints the path of that suite's Neovim (bookworm 0.7, trixie 0.10, forky 0.12).
neovim_of() {
  local dir=$tools/neovim-$1
  if [ ! -e "$dir/.done" ]; then
    need_debian_tools
    unpack "$dir" "$1" neovim
    # Neovim starts copies of itself, so the binary must name its libc rather than be given it.
    unpacked "$tools/debian" patchelf --set-interpreter "$(loader "$dir")" \
      --force-rpath --set-rpath "$(libraries "$dir")" "$dir/usr/bin/nvim" || die "could not patch Neovim from $1"
    touch "$dir/.done"
  fi
  echo "$dir/usr/bin/nvim"
}

# Prints the user's Neovim, or the newest that apt has.
any_neovim() {
  command -v nvim && return
  has apt-get || die "Neovim is not on PATH; install 0.7.2 or newer"
  if is_debian; then neovim_of forky; else neovim_of own; fi
}

version_of() { "$1" --version | sed -n '1s/^NVIM v\([0-9]*\.[0-9]*\).*/\1/p'; }

# Prints the Neovims to test, oldest first and joined by colons: the user's, and on Debian 0.7, 0.10 and 0.12 too.
all_neovims() {
  is_debian || { any_neovim; return; }
  local own version suite path found=()
  if own=$(command -v nvim); then found+=("$(version_of "$own") $own"); fi
  for suite in 0.7=bookworm 0.10=trixie 0.12=forky; do
    version=${suite%=*}
    [[ ${found[0]:-} == "$version "* ]] && continue
    path=$(neovim_of "${suite#*=}") || exit 1
    found+=("$version $path")
  done
  printf '%s\n' "${found[@]}" | sort -V | cut -d' ' -f2- | paste -sd:
}

run_luacheck() {
  if has luacheck; then
    luacheck "$@"
  else
    has apt-get || die "luacheck is not on PATH; install it with your package manager or LuaRocks"
    need_debian_tools
    local dir=$tools/debian
    LUA_PATH="$dir/usr/share/lua/5.1/?.lua;$dir/usr/share/lua/5.1/?/init.lua" \
      LUA_CPATH="$(echo "$dir"/usr/lib/*-linux-gnu*)/lua/5.1/?.so" \
      unpacked "$dir" lua5.1 "$dir/usr/bin/luacheck" "$@"
  fi
}

run_stylua() {
  if has stylua; then
    stylua "$@"
  else
    local dir
    dir=$(npm_tool stylua-2.5.2 @johnnymorganz/stylua-bin@2.5.2) || exit 1
    "$dir/node_modules/.bin/stylua" "$@"
  fi
}
