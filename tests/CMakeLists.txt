find_package(Qt6 6.4 REQUIRED COMPONENTS Svg Test)

add_compile_options(-O1)  # tests spend their time in the libraries
add_compile_definitions(LEVELSCOPE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                        LEVELSCOPE_PROGRAM_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}"
                        LEVELSCOPE_FOUND_METIS=$<AND:$<BOOL:${LEVELSCOPE_METIS}>,$<BOOL:${METIS_LIBRARY}>>)

# Whatever reads or writes numbers is tested once more under a locale with a decimal comma, which is built here.
set(comma_folders analysis api cli compare explain io lessons recorders trace window)
set(comma_locale ${CMAKE_CURRENT_BINARY_DIR}/locales/de_DE.UTF-8)
find_program(LOCALEDEF localedef)
if(LOCALEDEF AND EXISTS /usr/share/i18n/locales/de_DE)
    add_custom_command(OUTPUT ${comma_locale}/LC_NUMERIC COMMAND ${CMAKE_COMMAND} -E make_directory ${comma_locale}
                       COMMAND ${LOCALEDEF} -i de_DE -f UTF-8 ${comma_locale})
    add_custom_target(comma_locale ALL DEPENDS ${comma_locale}/LC_NUMERIC)
else()
    set(comma_folders)
    message(STATUS "There are no locale sources, so no test runs under a decimal comma")
endif()

# levelscope_tests(FOLDER library...) makes a program and a test of each FOLDER/*_test.cpp.
function(levelscope_tests folder)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
    foreach(source IN LISTS sources)
        get_filename_component(name ${source} NAME_WE)
        add_executable(${name} ${source})
        set_target_properties(${name} PROPERTIES AUTOMOC ON UNITY_BUILD OFF
                              RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
        target_link_libraries(${name} PRIVATE Qt6::Test ${ARGN})
        add_test(NAME ${name} COMMAND ${name})
        set_tests_properties(${name} PROPERTIES ENVIRONMENT QT_QPA_PLATFORM=offscreen TIMEOUT 900)
        if(folder IN_LIST comma_folders)
            add_test(NAME ${name}_with_comma COMMAND ${name})
            set_tests_properties(${name}_with_comma PROPERTIES TIMEOUT 900 ENVIRONMENT
                                 "QT_QPA_PLATFORM=offscreen;LC_ALL=de_DE.UTF-8;LOCPATH=${CMAKE_CURRENT_BINARY_DIR}/locales")
        endif()
    endforeach()
endfunction()

levelscope_layer(support USES compare engine explain)
target_link_libraries(levelscope_support PUBLIC Qt6::Test)

levelscope_tests(io levelscope_io)
levelscope_tests(layout levelscope_layout)
levelscope_tests(drawing levelscope_drawing)
foreach(folder graph options engine trace explain compare cli)
    levelscope_tests(${folder} levelscope_support)
endforeach()

# levelscope_stand_in_metis(NAME index seed ufactor binding) makes a library for metis_test.
function(levelscope_stand_in_metis name index seed ufactor binding)
    add_library(${name}_metis MODULE engine/stand_in_metis.cpp)
    target_compile_definitions(${name}_metis PRIVATE STAND_IN_INDEX=${index} STAND_IN_SEED=${seed} STAND_IN_UFACTOR=${ufactor})
    target_compile_options(${name}_metis PRIVATE -fsemantic-interposition -fno-sanitize=all)
    target_link_options(${name}_metis PRIVATE LINKER:${binding} -fno-sanitize=all)
    set_target_properties(${name}_metis PROPERTIES UNITY_BUILD OFF)
    add_dependencies(metis_test ${name}_metis)
endfunction()
levelscope_stand_in_metis(narrow std::int32_t 8 16 -Bno-symbolic)
levelscope_stand_in_metis(wide std::int64_t 9 18 -Bno-symbolic)
levelscope_stand_in_metis(symbolic std::int32_t 9 17 -Bsymbolic-functions)
levelscope_stand_in_metis(foreign std::int32_t 12 30 -Bno-symbolic)

levelscope_tests(analysis levelscope_support levelscope_analysis)
levelscope_tests(lessons levelscope_support levelscope_lessons)
levelscope_tests(api levelscope_core)

levelscope_tests(recorders levelscope_support)
target_sources(recorders_test PRIVATE recorders/c_arrays.c)
target_include_directories(recorders_test PRIVATE ${PROJECT_SOURCE_DIR}/include)
add_dependencies(recorders_test multilevel-example)

levelscope_layer(driver USES gui)
target_link_libraries(levelscope_driver PUBLIC Qt6::Test PRIVATE Qt6::Svg)
levelscope_tests(window levelscope_driver levelscope_support)
add_test(NAME legibility_test_scaled COMMAND legibility_test)
set_tests_properties(legibility_test_scaled PROPERTIES TIMEOUT 900
                     ENVIRONMENT "QT_QPA_PLATFORM=offscreen;QT_SCALE_FACTOR=2")

add_test(NAME install_test COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/install_test.sh ${CMAKE_COMMAND}
                                   ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER} "${CMAKE_CXX_FLAGS} " ${CMAKE_C_COMPILER})
set_tests_properties(install_test PROPERTIES ENVIRONMENT QT_QPA_PLATFORM=offscreen)

levelscope_layer(benchmarks USES gui support)
add_executable(levelscope-benchmark benchmarks/main.cpp)
target_link_libraries(levelscope-benchmark PRIVATE levelscope_benchmarks)
add_executable(levelscope-window-row benchmarks/window_row/main.cpp)
target_link_libraries(levelscope-window-row PRIVATE levelscope_benchmarks)
add_dependencies(levelscope-benchmark levelscope-window-row)
