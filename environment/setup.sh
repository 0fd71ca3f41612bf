#!/bin/sh
# Registers the Jupyter kernel and prepares the library for the notebooks in this checkout. Run it again after changing the library.
# Options go to "fecg setup": --prefix DIR registers the kernel for all users, --replace replaces another C# kernel.
set -e
root=$(dirname "$0")/..
exec dotnet run --project "$root/src/FecgKit.Cli" -- setup "$root/notebooks" "$@"
