find_package(TBB REQUIRED)

levelscope_layer(base)
target_link_libraries(levelscope_base PUBLIC TBB::tbb PRIVATE ${CMAKE_DL_LIBS})

levelscope_layer(graph USES base)

find_package(ZLIB REQUIRED)
find_package(pugixml REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)
levelscope_layer(io USES graph)
target_link_libraries(levelscope_io PRIVATE ZLIB::ZLIB pugixml::pugixml ${UTF8PROC_LIBRARY})

# The program that reads DOT. Without Graphviz, all else is built, and a DOT file is refused with what is missing.
set(helper_folder libexec/levelscope)
target_compile_definitions(levelscope_io PRIVATE LEVELSCOPE_DOT_HELPER="${helper_folder}/levelscope-dot")
find_path(CGRAPH_INCLUDE_DIR cgraph.h PATH_SUFFIXES graphviz)
find_library(CGRAPH_LIBRARY cgraph)
if(CGRAPH_INCLUDE_DIR AND CGRAPH_LIBRARY)
    add_executable(levelscope-dot io/formats/dot/main.cpp)
    target_include_directories(levelscope-dot SYSTEM PRIVATE ${CGRAPH_INCLUDE_DIR} ${CGRAPH_INCLUDE_DIR}/..)
    target_link_libraries(levelscope-dot PRIVATE ${CGRAPH_LIBRARY})
    # A sanitizer reserves more addresses than the program allows itself.
    target_compile_options(levelscope-dot PRIVATE -fno-sanitize=all)
    target_link_options(levelscope-dot PRIVATE -fno-sanitize=all)
    set_target_properties(levelscope-dot PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${helper_folder})
    add_dependencies(levelscope_io levelscope-dot)
    install(TARGETS levelscope-dot DESTINATION ${helper_folder})
else()
    message(STATUS "Building without Graphviz, so DOT files will not be read")
endif()

find_package(Eigen3 REQUIRED NO_MODULE)
levelscope_layer(layout USES graph)
target_link_libraries(levelscope_layout PRIVATE Eigen3::Eigen)

levelscope_layer(drawing USES layout)

levelscope_layer(options USES graph)
levelscope_layer(events USES graph)

find_package(Boost REQUIRED)
find_package(Scotch REQUIRED)
levelscope_layer(engine USES events options)
target_link_libraries(levelscope_engine PRIVATE Scotch::Scotch Eigen3::Eigen PUBLIC Boost::headers)

# The program behind --preset metis. It loads METIS when it runs, so that the user can name another library.
target_compile_definitions(levelscope_engine PRIVATE LEVELSCOPE_METIS_HELPER="${helper_folder}/levelscope-metis")
if(LEVELSCOPE_METIS)
    add_executable(levelscope-metis engine/schemes/metis/main.cpp)
    set_target_properties(levelscope-metis PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${helper_folder})
    add_dependencies(levelscope_engine levelscope-metis)
    install(TARGETS levelscope-metis DESTINATION ${helper_folder})
    target_link_libraries(levelscope-metis PRIVATE ${CMAKE_DL_LIBS})
    set_target_properties(levelscope-metis PROPERTIES ENABLE_EXPORTS ON)
    find_library(METIS_LIBRARY ${CMAKE_SHARED_LIBRARY_PREFIX}metis${CMAKE_SHARED_LIBRARY_SUFFIX})
    if(METIS_LIBRARY)
        file(REAL_PATH ${METIS_LIBRARY} default_metis)  # the link to it is only in the package for developers
    else()
        set(default_metis libmetis.so.5)
        message(STATUS "METIS was not found, so --preset metis will ask for it")
    endif()
    target_compile_definitions(levelscope-metis PRIVATE LEVELSCOPE_DEFAULT_METIS="${default_metis}")
endif()

find_package(nlohmann_json REQUIRED)
target_link_libraries(levelscope_base PUBLIC nlohmann_json::nlohmann_json)
find_package(zstd REQUIRED)
levelscope_layer(trace USES events options io)
target_link_libraries(levelscope_trace PRIVATE zstd::libzstd_shared Boost::headers)

levelscope_layer(explain USES trace)

# The engine is hidden from those who use compare, so that the widgets cannot run it.
levelscope_layer(compare USES explain)
target_link_libraries(levelscope_compare PRIVATE levelscope_engine Boost::headers)

levelscope_layer(analysis USES compare drawing)

levelscope_layer(lessons USES compare engine explain)

# The installed library. It holds the layers that it needs, and exports only its one header's names.
add_library(levelscope_core SHARED api/levelscope.cpp)
target_include_directories(levelscope_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(levelscope_core PUBLIC cxx_std_17)
target_link_libraries(levelscope_core PRIVATE levelscope_engine levelscope_trace)
set_target_properties(levelscope_core PROPERTIES OUTPUT_NAME levelscope EXPORT_NAME core VERSION ${PROJECT_VERSION} SOVERSION 0)
