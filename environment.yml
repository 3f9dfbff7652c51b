# All that the window needs to build, for a user without root. README.md has the commands.
name: levelscope
channels:
  - conda-forge
  - nodefaults
dependencies:
  - c-compiler
  - cxx-compiler
  - cmake >=3.22
  - ninja
  - qt6-main >=6.4
  - libgl-devel
  - libscotch 7.* int32*  # a 64-bit Scotch gives other partitions than the usual one
  - metis >=5.1
  - graphviz
  - eigen
  - tbb-devel
  - cli11
  - nlohmann_json
  - zlib
  - zstd
  - pugixml
  - icu
  - libboost-headers
  - giflib
  - libwebp-base
