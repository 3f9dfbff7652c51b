find_package(TBB REQUIRED)
find_path(Boost_INCLUDE_DIR boost/version.hpp REQUIRED)  # its headers are also packaged alone, with no package file

levelscope_layer(base)
target_link_libraries(levelscope_base PUBLIC TBB::tbb PRIVATE ${CMAKE_DL_LIBS})
target_include_directories(levelscope_base SYSTEM PRIVATE ${Boost_INCLUDE_DIR})

levelscope_layer(graph USES base)

find_package(ZLIB REQUIRED)
find_package(pugixml REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc)
levelscope_layer(io USES graph)
target_link_libraries(levelscope_io PRIVATE ZLIB::ZLIB pugixml::pugixml ICU::uc)

set(helper_folder libexec/levelscope)
# levelscope_helper(NAME source layer) makes a program that the layer runs, at the same place in the build as when installed.
function(levelscope_helper name source layer)
    add_executable(${name} ${source})
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/${helper_folder}>)
    add_dependencies(levelscope_${layer} ${name})
    if(LEVELSCOPE_INSTALL)
        install(TARGETS ${name} DESTINATION ${helper_folder})
    endif()
endfunction()

# The program that reads DOT. Without Graphviz, all else is built, and a DOT file is refused with what is missing.
target_compile_definitions(levelscope_io PRIVATE LEVELSCOPE_DOT_HELPER="${helper_folder}/levelscope-dot")
find_path(CGRAPH_INCLUDE_DIR cgraph.h PATH_SUFFIXES graphviz)
find_library(CGRAPH_LIBRARY cgraph)
if(CGRAPH_INCLUDE_DIR AND CGRAPH_LIBRARY)
    levelscope_helper(levelscope-dot io/formats/dot/main.cpp io)
    target_include_directories(levelscope-dot SYSTEM PRIVATE ${CGRAPH_INCLUDE_DIR} ${CGRAPH_INCLUDE_DIR}/..)
    target_link_libraries(levelscope-dot PRIVATE ${CGRAPH_LIBRARY})
    # A sanitizer reserves more addresses than the program allows itself.
    target_compile_options(levelscope-dot PRIVATE -fno-sanitize=all)
    target_link_options(levelscope-dot PRIVATE -fno-sanitize=all)
else()
    message(STATUS "Building without Graphviz, so DOT files will not be read")
endif()

find_package(Eigen3 REQUIRED NO_MODULE)
levelscope_layer(layout USES graph)
target_link_libraries(levelscope_layout PRIVATE Eigen3::Eigen)

levelscope_layer(drawing USES layout)

levelscope_layer(options USES graph)
levelscope_layer(events USES graph)

find_package(Scotch REQUIRED)
levelscope_layer(engine USES events options)
target_link_libraries(levelscope_engine PRIVATE Scotch::Scotch Eigen3::Eigen)
target_include_directories(levelscope_engine SYSTEM PUBLIC ${Boost_INCLUDE_DIR})

# The program behind --preset metis. It loads METIS when it runs, so that the user can name another library.
target_compile_definitions(levelscope_engine PRIVATE LEVELSCOPE_METIS_HELPER="${helper_folder}/levelscope-metis")
if(LEVELSCOPE_METIS)
    levelscope_helper(levelscope-metis engine/schemes/metis/main.cpp engine)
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
levelscope_find_plain(ZSTD zstd.h zstd REQUIRED)
levelscope_layer(trace USES events options io)
target_link_libraries(levelscope_trace PRIVATE plain::ZSTD)
target_include_directories(levelscope_trace SYSTEM PRIVATE ${Boost_INCLUDE_DIR})

levelscope_layer(explain USES trace)

# The engine is hidden from those who use compare, so that the widgets cannot run it.
levelscope_layer(compare USES explain)
target_link_libraries(levelscope_compare PRIVATE levelscope_engine)

levelscope_layer(analysis USES compare drawing)

levelscope_layer(lessons USES compare engine explain)

# The installed library. It holds the layers that it needs, and exports only its one header's names.
add_library(levelscope_core SHARED api/levelscope.cpp)
add_library(Levelscope::core ALIAS levelscope_core)
target_include_directories(levelscope_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(levelscope_core PUBLIC cxx_std_17)
target_link_libraries(levelscope_core PRIVATE levelscope_engine levelscope_trace)
set_target_properties(levelscope_core PROPERTIES OUTPUT_NAME levelscope EXPORT_NAME core VERSION ${PROJECT_VERSION} SOVERSION 0)
# It finds the helper programs from its own place, so it stays here where a parent project gathers its libraries elsewhere.
set_target_properties(levelscope_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY $<1:${CMAKE_CURRENT_BINARY_DIR}>)
