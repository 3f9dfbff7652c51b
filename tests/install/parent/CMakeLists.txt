# A project that takes Levelscope in. Configuring it fails if that changes any of its own settings.
cmake_minimum_required(VERSION 3.22)
project(Parent LANGUAGES CXX)
include(FetchContent)

# The variables by which CMake and CPack are told what to do, with their values.
function(list_settings result)
    get_cmake_property(names VARIABLES)
    list(FILTER names INCLUDE REGEX "^(CMAKE|CPACK|BUILD)_")
    list(REMOVE_DUPLICATES names)
    foreach(name IN LISTS names)
        string(REPLACE ";" "," value "${${name}}")
        list(APPEND settings "${name}=${value}")
    endforeach()
    set(${result} ${settings} PARENT_SCOPE)
endfunction()

list_settings(before)
FetchContent_Declare(Levelscope SOURCE_DIR ${CMAKE_CURRENT_SOURCE_DIR}/../../..)
FetchContent_MakeAvailable(Levelscope)
list_settings(changed)
list(REMOVE_ITEM changed ${before})
if(changed)
    message(FATAL_ERROR "Levelscope has set ${changed}")
endif()

add_executable(record ../../../examples/record/record.cpp)
target_link_libraries(record PRIVATE Levelscope::core)
