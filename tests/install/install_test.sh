#!/bin/sh
# Installs the build into a scratch folder, builds the example against it, and runs the programs from there.
set -eu

cmake=$1 build=$2 compiler=$3 flags=$4
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

"$cmake" --install "$build" --prefix "$scratch/usr" >/dev/null
for file in applications/levelscope.desktop mime/packages/levelscope.xml icons/hicolor/scalable/apps/levelscope.svg \
    man/man1/levelscope.1 man/man1/levelscope-cli.1 levelscope/lessons/1-cuts.json; do
    test -s "usr/share/$file" || { echo "not installed: $file"; exit 1; }
done

"$cmake" -S usr/share/doc/levelscope/examples/record -B example -G Ninja -DCMAKE_PREFIX_PATH="$scratch/usr" \
    -DCMAKE_CXX_COMPILER="$compiler" -DCMAKE_CXX_FLAGS="$flags"
"$cmake" --build example
example/record | grep '^cut 1,'
example/record usr/share/levelscope/sample_graphs/delaunay.graph | grep ', [1-9][0-9]* moves with a gain'

if ldd example/record usr/bin/levelscope-cli | grep libQt; then exit 1; fi
usr/bin/levelscope-cli verify run.lvt
usr/bin/levelscope run.lvt --at end --export result.png
test -s result.png
