#!/bin/sh
# Packs the kit into artifacts/packages and installs the fecg tool from there: for you, or with "--tool-path DIR" into a folder.
set -e
root=$(cd "$(dirname "$0")/.." && pwd)
[ $# -gt 0 ] || set -- --global
dotnet pack "$root/FecgKit.slnx"
# An installed tool of the same version would be kept as it is.
dotnet tool uninstall FecgKit.Cli "$@" >/dev/null 2>&1 || true
dotnet tool install FecgKit.Cli --source "$root/artifacts/packages" "$@"
