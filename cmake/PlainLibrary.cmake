# levelscope_find_plain(NAME header library [REQUIRED]) defines plain::NAME, from NAME_INCLUDE_DIR and NAME_LIBRARY.
#
# It is for libraries that are often built without CMake, so that many systems have no package file for them.
function(levelscope_find_plain name header library)
    find_path(${name}_INCLUDE_DIR ${header} ${ARGN})
    find_library(${name}_LIBRARY ${library} ${ARGN})
    if(${name}_INCLUDE_DIR AND ${name}_LIBRARY)
        add_library(plain::${name} INTERFACE IMPORTED)
        target_include_directories(plain::${name} INTERFACE ${${name}_INCLUDE_DIR})
        target_link_libraries(plain::${name} INTERFACE ${${name}_LIBRARY})
    endif()
endfunction()
