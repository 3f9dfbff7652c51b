find_package(TBB REQUIRED)

levelscope_layer(base)
target_link_libraries(levelscope_base PUBLIC TBB::tbb PRIVATE ${CMAKE_DL_LIBS})

levelscope_layer(graph USES base)

find_package(ZLIB REQUIRED)
find_package(pugixml REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)
levelscope_layer(io USES graph)
target_link_libraries(levelscope_io PRIVATE ZLIB::ZLIB pugixml::pugixml ${UTF8PROC_LIBRARY})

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

# The program behind --preset metis. Without METIS, all else is built, and that preset says what is missing.
set(metis_folder libexec/levelscope)
target_compile_definitions(levelscope_engine PRIVATE LEVELSCOPE_METIS_HELPER="${metis_folder}/levelscope-metis")
if(LEVELSCOPE_METIS)
    find_path(METIS_INCLUDE_DIR metis.h)
    find_library(METIS_LIBRARY metis)
endif()
if(LEVELSCOPE_METIS AND METIS_INCLUDE_DIR AND METIS_LIBRARY)
    add_executable(levelscope-metis engine/schemes/metis/main.cpp)
    target_include_directories(levelscope-metis SYSTEM PRIVATE ${METIS_INCLUDE_DIR})
    target_link_libraries(levelscope-metis PRIVATE ${METIS_LIBRARY} ${CMAKE_DL_LIBS})
    set_target_properties(levelscope-metis PROPERTIES ENABLE_EXPORTS ON
                          RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${metis_folder})
    add_dependencies(levelscope_engine levelscope-metis)
    install(TARGETS levelscope-metis DESTINATION ${metis_folder})
else()
    message(STATUS "Building without METIS, so --preset metis will not run")
endif()

find_package(nlohmann_json REQUIRED)
target_link_libraries(levelscope_base PUBLIC nlohmann_json::nlohmann_json)
find_package(zstd REQUIRED)
levelscope_layer(trace USES events options io)
target_link_libraries(levelscope_trace PRIVATE zstd::libzstd_shared Boost::headers)

levelscope_layer(explain USES trace)

# The engine is hidden from those who use compare, so that the widgets cannot run it.
levelscope_layer(compare USES trace)
target_link_libraries(levelscope_compare PRIVATE levelscope_engine Boost::headers)

levelscope_layer(lessons USES compare engine explain)

# The installed library. It holds the layers that it needs, and exports only its one header's names.
add_library(levelscope_core SHARED api/levelscope.cpp)
target_include_directories(levelscope_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(levelscope_core PUBLIC cxx_std_17)
target_link_libraries(levelscope_core PRIVATE levelscope_engine levelscope_trace)
set_target_properties(levelscope_core PROPERTIES OUTPUT_NAME levelscope EXPORT_NAME core VERSION ${PROJECT_VERSION} SOVERSION 0)
