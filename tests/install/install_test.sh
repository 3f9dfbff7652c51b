#!/bin/sh
# Installs the build into a scratch folder, builds the examples against it, and runs the programs from there.
# It also configures a project that takes in the sources, and runs ./run as a user without root.
set -eu

cmake=$1 build=$2 compiler=$3 flags=$4 c_compiler=$5
source=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

"$cmake" --install "$build" --prefix "$scratch/usr" >/dev/null
for file in applications/levelscope.desktop mime/packages/levelscope.xml icons/hicolor/scalable/apps/levelscope.svg \
    man/man1/levelscope.1 man/man1/levelscope-cli.1 levelscope/lessons/01-the-problem.json; do
    test -s "usr/share/$file" || { echo "not installed: $file"; exit 1; }
done
usr/bin/levelscope-cli grade usr/share/levelscope/lessons/01-the-problem.json | grep 'no mistake'

for program in levelscope levelscope-cli; do
    "usr/bin/$program" --version >"$program.version"
    head -n 1 "$program.version" | grep -x "$program [0-9.]*"
done
for file in levelscope.version levelscope-cli.version usr/share/doc/levelscope/copyright; do
    grep '^Copyright .*INRIA' "$file"
    grep 'Scotch is governed by the CeCILL-C licence' "$file"
done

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
    # This prefix is one that Python searches.
    python3 -m venv --without-pip searched
    PATH="$scratch/searched/bin:$PATH" "$cmake" --install "$build" --prefix searched >/dev/null
    searched/bin/python3 -I -c 'import levelscope_record as module; print(module.__file__)' | grep /searched/lib
elif [ -n "${LEVELSCOPE_REQUIRE_TOOLS+set}" ]; then
    echo "python3 is not installed, but LEVELSCOPE_REQUIRE_TOOLS is set"
    exit 1
fi

echo 'graph { a -- b }' >edge.dot
usr/bin/levelscope-cli info edge.dot --json | grep '"format":"dot","n":2,"m":1,'

if ldd example/record usr/bin/levelscope-cli | grep libQt; then exit 1; fi
usr/bin/levelscope-cli verify run.lvt
usr/bin/levelscope run.lvt --at end --export result.png --save run.lvs
usr/bin/levelscope run.lvs --export report.html
test -s result.png
grep -q data:image/webp report.html

# The parent finds the libraries where this build did. It is not built, since that would compile the library again.
sed -nE 's/^([A-Za-z0-9_]+_(DIR|LIBRARY)|CMAKE_PREFIX_PATH):(PATH|FILEPATH|UNINITIALIZED)=(.*)/set(\1 "\4" CACHE PATH "")/p' \
    "$build/CMakeCache.txt" >found.cmake
"$cmake" -S "$source/tests/install/parent" -B parent -G Ninja -C found.cmake -DCMAKE_CXX_COMPILER="$compiler" \
    -DCMAKE_DISABLE_FIND_PACKAGE_zstd=ON -DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON -DCMAKE_DISABLE_FIND_PACKAGE_Qt6=ON \
    --no-warn-unused-cli
if find parent -name 'CPack*' -o -name CTestTestfile.cmake -o -name compile_commands.json | grep .; then exit 1; fi
"$cmake" --install parent --prefix nothing
test ! -e nothing

# Stand-ins make a system that lacks one optional package, and on which sudo refuses.
mkdir system
stand_in() { printf '#!/bin/sh\n%s\n' "$2" >"system/$1" && chmod +x "system/$1"; }
stand_in id 'echo 1000'
stand_in sudo 'exit 1'
stand_in apt-get 'exit 1'
stand_in dpkg-query 'case $* in *libmetis-dev) exit 1 ;; *) echo install ok installed ;; esac'
stand_in cmake 'echo cmake "$@"'
PATH="$scratch/system:$PATH" BUILD_DIR=unbuilt "$source/run" build 2>run.log
grep 'optional packages.*apt-get install libmetis-dev$' run.log
grep '^cmake --build unbuilt' run.log
