# Defines Scotch::Scotch. It links scotcherr, with which a fault is a message and a return code, not an exit.
find_path(Scotch_INCLUDE_DIR scotch.h PATH_SUFFIXES scotch)
find_library(Scotch_LIBRARY scotch)
get_filename_component(scotch_folder ${Scotch_LIBRARY} DIRECTORY)
find_library(Scotch_ERROR_LIBRARY scotcherr HINTS ${scotch_folder})

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Scotch REQUIRED_VARS Scotch_LIBRARY Scotch_ERROR_LIBRARY Scotch_INCLUDE_DIR)

if(Scotch_FOUND AND NOT TARGET Scotch::Scotch)
    add_library(Scotch::Scotch INTERFACE IMPORTED)
    target_include_directories(Scotch::Scotch INTERFACE ${Scotch_INCLUDE_DIR})
    target_link_libraries(Scotch::Scotch INTERFACE ${Scotch_LIBRARY} ${Scotch_ERROR_LIBRARY})
endif()
