#!/bin/sh
# Installs the build into a scratch folder, builds the examples against it, and runs the programs from there.
set -eu

cmake=$1 build=$2 compiler=$3 flags=$4 c_compiler=$5
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

"$cmake" --install "$build" --prefix "$scratch/usr" >/dev/null
for file in applications/levelscope.desktop mime/packages/levelscope.xml icons/hicolor/scalable/apps/levelscope.svg \
    man/man1/levelscope.1 man/man1/levelscope-cli.1 levelscope/lessons/01-the-problem.json; do
    test -s "usr/share/$file" || { echo "not installed: $file"; exit 1; }
done
usr/bin/levelscope-cli grade usr/share/levelscope/lessons/01-the-problem.json | grep 'no mistake'

"$cmake" -S usr/share/doc/levelscope/examples/record -B example -G Ninja -DCMAKE_PREFIX_PATH="$scratch/usr" \
    -DCMAKE_CXX_COMPILER="$compiler" -DCMAKE_CXX_FLAGS="$flags"
"$cmake" --build example
example/record | grep '^cut 1,'
example/record usr/share/levelscope/sample_graphs/delaunay.graph | grep ', [1-9][0-9]* moves with a gain'

examples=usr/share/doc/levelscope/examples graph=usr/share/levelscope/sample_graphs/grid.graph
"$c_compiler" -std=c99 -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror -I usr/include "$examples/multilevel.c" -o multilevel
./multilevel "$graph" c.jsonl >/dev/null
usr/bin/levelscope-cli verify c.jsonl
if find usr -name __pycache__ -o -name .mypy_cache | grep .; then exit 1; fi
if command -v python3 >/dev/null; then
    PYTHONPATH=usr/lib/python3/dist-packages python3 -c 'import levelscope_record as module; print(module.__file__)' |
        grep 'usr/lib/python3/dist-packages/levelscope_record.py$'
    python3 -S "$examples/multilevel.py" "$graph" python.jsonl >/dev/null
    usr/bin/levelscope-cli verify python.jsonl
fi

echo 'graph { a -- b }' >edge.dot
usr/bin/levelscope-cli info edge.dot --json | grep '"format":"dot","n":2,"m":1,'

if ldd example/record usr/bin/levelscope-cli | grep libQt; then exit 1; fi
usr/bin/levelscope-cli verify run.lvt
usr/bin/levelscope run.lvt --at end --export result.png --save run.lvs
usr/bin/levelscope run.lvs --export report.html
test -s result.png
grep -q data:image/webp report.html
