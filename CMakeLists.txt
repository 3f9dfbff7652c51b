cmake_minimum_required(VERSION 3.22)
project(Levelscope VERSION 0.1.0 LANGUAGES CXX)

option(LEVELSCOPE_GUI "Build the window, which needs Qt 6" ON)
option(LEVELSCOPE_TESTS "Build the tests and benchmarks, which need Qt 6" ON)
option(LEVELSCOPE_STRICT "Turn on strict warnings, as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)

# Fused multiply-add would make ratings and the stopping rule, and so the events, differ between processors.
add_compile_options(-ffp-contract=off -fno-math-errno -Wall)
# GCC 12 sees overlapping copies in plain std::string assignments (its bug 105329).
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
if(LEVELSCOPE_STRICT)
    add_compile_options(-Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wnon-virtual-dtor
                        -Woverloaded-virtual -Wimplicit-fallthrough -Wno-missing-field-initializers -Werror)
endif()
add_compile_definitions(LEVELSCOPE_VERSION="${PROJECT_VERSION}")

include(Layer)
add_subdirectory(core)
if(LEVELSCOPE_GUI)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Svg DBus)
    add_compile_definitions(QT_NO_KEYWORDS)  # "emit" is a function in oneTBB
    add_subdirectory(widgets)
endif()
add_subdirectory(app)
if(LEVELSCOPE_GUI AND LEVELSCOPE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
