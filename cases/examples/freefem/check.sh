#!/bin/sh
# check.sh forcing|right|planted-bug VERIFEM EXAMPLE_FOLDER OUT
# The tests of the FreeFEM example. Status 77 tells ctest that a test is skipped.
set -eu
check=$1 verifem=$2 example=$3 out=$4

if [ "$check" != forcing ] && ! command -v FreeFem++-nw >/dev/null; then
  echo "skipped: FreeFem++-nw is not installed"
  exit 77
fi

case $check in
forcing)
  "$verifem" forcing "$example/freefem.yaml" --lang freefem | diff "$example/forcing.edp" -
  ;;
right)
  "$verifem" run "$example/freefem.yaml" --allow-commands --jobs 1 --out "$out"
  ;;
planted-bug)
  mkdir -p "$out"
  cp "$example/freefem.yaml" "$example/forcing.edp" "$out"
  sed 's/+ old\*dx(old)/- old*dx(old)/' "$example/solver.edp" >"$out/solver.edp"
  status=0
  "$verifem" run "$out/freefem.yaml" --allow-commands --no-baseline --jobs 1 --out "$out/report" ||
    status=$?
  [ "$status" -eq 1 ]
  grep -q '"finding": *"too-low"' "$out/report/results.json"
  ;;
*) exit 2 ;;
esac
