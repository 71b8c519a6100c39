#!/usr/bin/env bash
# Installs the package into empty folders, from `npm pack` and from a git URL, and uses it as a user would.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

check() {
  cd "$(mktemp -d "$scratch/user.XXXXXX")"
  echo '{ "type": "module" }' >package.json
  npm install --no-audit --no-fund --silent "$1"
  echo 'start: "hello" /\w+/' >hello.lark
  cat >use.ts <<'TS'
import { Parser, type Tree } from 'thicket-parser';
const tree: Tree = Parser.open('hello.lark').parse('helloworld');
if (String(tree.children[0]) !== 'world') throw new Error(tree.pretty());
TS
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2022 use.ts
  node use.js
  test "$(npx --no-install thicket parse hello.lark --text helloworld)" = $'start\tworld'
  npx --no-install thicket build hello.lark -o built.js
  node --input-type=module -e "import { Parser } from 'thicket-parser'; import { buildParser } from 'thicket-parser/tools';
    import { parse } from './built.js'; parse('helloworld'); buildParser(Parser.open('hello.lark'));"
  cat >playground.js <<'JS'
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
const server = spawn('node_modules/.bin/thicket', ['playground', '--port', '0', 'hello.lark']);
process.on('exit', () => server.kill());
for await (const address of createInterface(server.stdout)) {
  const [page, worker] = await Promise.all([fetch(address), fetch(`${address}worker.js`)]);
  process.exit(worker.ok && (await page.text()).includes('hello.lark') ? 0 : 1);
}
throw new Error('the playground did not start');
JS
  node playground.js
  echo "works when installed from $1"
}

(cd "$root" && npm pack --silent --pack-destination "$scratch" >/dev/null)
check "$scratch"/*.tgz
if git -C "$root" rev-parse --git-dir >/dev/null 2>&1; then
  check "git+file://$root#$(git -C "$root" rev-parse HEAD)"
fi
