#!/bin/sh
# Rebuilds the report's copy of three.js with only the names that viewer.js uses. Needs Node.js.
set -eu
assets=$(cd "$(dirname "$0")/../underframe/export/report/assets" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
npm install --silent --no-save three@0.170.0 esbuild@0.24.2
names=$(grep -o 'THREE\.[A-Za-z0-9]*' "$assets/viewer.js" | cut -d. -f2 | grep -v OrbitControls | sort -u | paste -sd, -)
echo "export { $names } from 'three'; export { OrbitControls } from 'three/addons/controls/OrbitControls.js';" > entry.js
npx esbuild entry.js --bundle --minify --global-name=THREE --legal-comments=none \
    --banner:js="/*! three.js r170
$(cat node_modules/three/LICENSE)
*/" --outfile="$assets/three.min.js"
