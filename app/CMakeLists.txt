find_package(CLI11 REQUIRED)

levelscope_layer(arguments USES io options)
target_link_libraries(levelscope_arguments PRIVATE CLI11::CLI11)
file(CONFIGURE OUTPUT notice/scotch_notice.inc CONTENT "R\"(${scotch_notice})\"\n")
target_include_directories(levelscope_arguments PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/notice)

levelscope_layer(cli USES arguments layout lessons)
# `grade` reads the samples that lessons name from where they are installed, so the build has that place too.
set(samples_folder ${CMAKE_INSTALL_DATADIR}/levelscope/sample_graphs)
target_compile_definitions(levelscope_cli PRIVATE LEVELSCOPE_SAMPLES="${samples_folder}")
if(NOT IS_ABSOLUTE ${samples_folder})
    file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_DATADIR}/levelscope)
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/sample_graphs ${PROJECT_BINARY_DIR}/${samples_folder} SYMBOLIC)
endif()
add_executable(levelscope-cli cli/main.cpp)
target_link_libraries(levelscope-cli PRIVATE levelscope_cli)

if(NOT LEVELSCOPE_GUI)
    return()
endif()

levelscope_layer(gui USES analysis arguments lessons widgets)
set_target_properties(levelscope_gui PROPERTIES AUTOMOC ON)
target_link_libraries(levelscope_gui PRIVATE Qt6::DBus)
target_compile_options(levelscope_gui PRIVATE $<$<CONFIG:Release>:-O1>)  # wiring, which builds much sooner so
levelscope_precompile_qt(levelscope_gui)

file(GLOB samples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/sample_graphs/*)
qt_add_resources(levelscope_gui samples PREFIX /samples BASE ${PROJECT_SOURCE_DIR}/sample_graphs FILES ${samples})
file(GLOB resources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/lessons/*.json ${PROJECT_SOURCE_DIR}/resources/icons/*.png
     ${PROJECT_SOURCE_DIR}/resources/report/*)
qt_add_resources(levelscope_gui resources PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${resources})

file(GLOB manual CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
qt_add_resources(levelscope_gui manual PREFIX /manual BASE ${PROJECT_SOURCE_DIR} FILES ${manual})

add_executable(levelscope gui/main.cpp)
target_link_libraries(levelscope PRIVATE levelscope_gui)
