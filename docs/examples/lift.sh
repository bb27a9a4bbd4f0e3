#!/bin/sh
# usage: lift.sh SYSTEM PRIMES FOLDER
#
# Prints the basis of SYSTEM over the rationals, from one replay per line of the file PRIMES. Run it
# again after an interruption, or with more primes after exit status 3: finished images are kept.
set -eu
system=$1 primes=$2 folder=$3

mkdir -p "$folder"
[ -e "$folder/trace" ] ||
    f4 learn "$system" --prime "$(head -n 1 "$primes")" --trace "$folder/trace" -o /dev/null

# An image appears only when it is whole. A worker that fails, on an unlucky prime or because it was
# killed, only leaves its image missing.
while read -r prime; do
    [ -e "$folder/$prime.gb" ] || echo "$prime"
done <"$primes" |
    parallel --quote f4 replay "$system" --prime {} --trace "$folder/trace" --threads 1 \
        -o "$folder/{}.gb" || true

f4 lift "$folder"/*.gb
