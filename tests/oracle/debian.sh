#!/usr/bin/env bash
# debian.sh binary|source NAME: downloads a package of Debian 12, or its upstream tarball, into the working folder,
# and prints the file's name. The caller checks its hash.
set -euo pipefail
. "$(dirname "$0")/../../scripts/toolchain.sh"

apt=$tools/oracle/apt
options=(
  -qq -o "Dir::State=$apt/state" -o "Dir::State::status=$apt/status" -o "Dir::Cache=$apt/cache"
  -o "Dir::Etc::SourceList=$apt/sources.list" -o "Dir::Etc::SourceParts=$apt/parts"
  -o "APT::Sandbox::User=$(id -un)" -o Debug::NoLocking=1 -o APT::Architecture=amd64 -o APT::Architectures=amd64
)
mkdir -p "$apt"/{state/lists/partial,cache/archives/partial,parts}
exec 9>"$apt/lock"
flock 9
if [ ! -e "$apt/status" ]; then
  mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep -E '/debian/?$' | sed -n 1p)
  [ -n "$mirror" ] || die "apt's sources name no Debian mirror"
  for type in deb deb-src; do
    echo "$type [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror bookworm main"
  done >"$apt/sources.list"
  apt-get "${options[@]}" update --error-on=any >&2 || die "apt could not read Debian 12"
  : >"$apt/status"
fi
if [ "$1" = binary ]; then
  apt-get "${options[@]}" download "$2" >&2
  ls ./*.deb
else
  apt-get "${options[@]}" source --download-only --tar-only --only-source "$2" >&2
  ls ./*.orig.tar.[gx]z
fi
