# levelscope_layer(NAME [USES layer...]) makes the library levelscope_NAME from the sources below the folder NAME.
#
# A layer's include path holds a link to its own folder and to those of the layers that it uses, and nothing else,
# so an include against the grain of the architecture does not compile. A layer is built only if something links it.
function(levelscope_layer name)
    cmake_parse_arguments(ARG "" "FOLDER" "USES" ${ARGN})
    if(NOT ARG_FOLDER)
        set(ARG_FOLDER ${CMAKE_CURRENT_SOURCE_DIR}/${name})
    endif()
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${ARG_FOLDER}/*.cpp ${ARG_FOLDER}/*.h)
    list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
    add_library(levelscope_${name} STATIC EXCLUDE_FROM_ALL ${sources})

    set(include_root ${PROJECT_BINARY_DIR}/layers/${name})
    file(MAKE_DIRECTORY ${include_root})
    file(CREATE_LINK ${ARG_FOLDER} ${include_root}/${name} SYMBOLIC)
    target_include_directories(levelscope_${name} PUBLIC ${include_root})

    list(TRANSFORM ARG_USES PREPEND levelscope_)
    target_link_libraries(levelscope_${name} PUBLIC ${ARG_USES})
endfunction()

# Qt's headers are most of the time that a small file takes to compile. A unity build has no need of this.
function(levelscope_precompile_qt target)
    if(NOT CMAKE_UNITY_BUILD)
        target_precompile_headers(${target} PRIVATE <QWidget> <QPainter> <QTimer> <QAction> <QBoxLayout> <QLabel>
                                  <QTableView> <filesystem> <thread>)
    endif()
endfunction()
