#!/bin/sh
# Downloads and verifies every dataset ahead of a class, or only those named: fetch.sh daisy adfecgdb
# The files go to FECGKIT_DATA if it is set. Running it again fetches only what is missing or damaged.
exec dotnet run --project "$(dirname "$0")/../src/FecgKit.Cli" -- data fetch "$@"
