#!/usr/bin/env bash
# Converts the grammars that come with Bison and nearley, where they are installed, and loads what is printed.
set -euo pipefail
cd "$(dirname "$0")/.."
examples=/usr/share/doc/bison/examples
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

if [ ! -d "$examples" ] && command -v apt-get >/dev/null && [ "$(id -u)" -eq 0 ]; then
  apt-get update -qq
  # Slim images tell dpkg to leave out /usr/share/doc, where the examples lie.
  apt-get install -qq --reinstall -o 'Dpkg::Options::=--path-include=/usr/share/doc/bison/*' bison
fi
files=(node_modules/nearley/builtin/*.ne node_modules/nearley/lib/nearley-language-bootstrapped.ne)
if [ -d "$examples" ]; then
  mapfile -t -O "${#files[@]}" files < <(find "$examples" -name '*.y' -o -name '*.yy' | sort)
else
  echo "skipping Bison's examples: there is no $examples; install Debian's bison package"
fi

[ -f dist/bin/thicket.js ] || npm run build --silent
load='import { Parser } from "thicket-parser"; Parser.open(process.argv[1]);'
failed=0
for file in "${files[@]}"; do
  if node dist/bin/thicket.js convert "$file" >"$scratch/converted.lark" &&
    node --input-type=module -e "$load" "$scratch/converted.lark"; then
    echo "converts and loads: $file"
  else
    failed=$((failed + 1))
  fi
done
echo "$((${#files[@]} - failed)) passed, $failed failed"
[ "$failed" -eq 0 ]
