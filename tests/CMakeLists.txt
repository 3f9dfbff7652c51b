find_package(Qt6 6.4 REQUIRED COMPONENTS Test)

add_compile_options(-O1)  # tests spend their time in the libraries
add_compile_definitions(LEVELSCOPE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                        LEVELSCOPE_PROGRAM_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}"
                        LEVELSCOPE_FOUND_METIS=$<AND:$<BOOL:${LEVELSCOPE_METIS}>,$<BOOL:${METIS_LIBRARY}>>)

set(test_environment QT_QPA_PLATFORM=offscreen)
if(LEVELSCOPE_SANITIZE)
    list(APPEND test_environment UBSAN_OPTIONS=print_stacktrace=1
         "LSAN_OPTIONS=print_suppressions=0:suppressions='${PROJECT_SOURCE_DIR}/tools/leak-suppressions.txt'")
endif()

# levelscope_go_without(MESSAGE) reports a missing tool. That is an error where the environment requires all tools.
function(levelscope_go_without message)
    if(DEFINED ENV{LEVELSCOPE_REQUIRE_TOOLS})
        message(SEND_ERROR "${message}, but LEVELSCOPE_REQUIRE_TOOLS is set")
    else()
        message(STATUS "${message}")
    endif()
endfunction()
if(NOT (LEVELSCOPE_METIS AND METIS_LIBRARY))
    levelscope_go_without("The preset metis cannot be tested without METIS")
endif()
if(NOT TARGET levelscope-dot)
    levelscope_go_without("DOT files cannot be tested without Graphviz")
endif()

# Our own code ignores the locale. These tests reach code that does not, so they also run under one with a decimal comma.
set(comma_tests
    api_test            # Scotch prints its imbalance into a text and parses that
    recorders_test      # the C recorder uses snprintf and strtod
    saving_test         # the system translates its error messages
    trace_files_test    # the JSON parser calls localeconv
    watch_test)         # the spin boxes of Qt
set(comma_locale ${CMAKE_CURRENT_BINARY_DIR}/locales/de_DE.UTF-8)
find_program(LOCALEDEF localedef)
if(LOCALEDEF AND EXISTS /usr/share/i18n/locales/de_DE)
    add_custom_command(OUTPUT ${comma_locale}/LC_NUMERIC COMMAND ${CMAKE_COMMAND} -E make_directory ${comma_locale}
                       COMMAND ${LOCALEDEF} -i de_DE -f UTF-8 ${comma_locale})
    add_custom_target(comma_locale ALL DEPENDS ${comma_locale}/LC_NUMERIC)
else()
    set(comma_tests)
    levelscope_go_without("A decimal comma cannot be tested without the locale sources")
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
        set_tests_properties(${name} PROPERTIES ENVIRONMENT "${test_environment}" TIMEOUT 900)
        if(name IN_LIST comma_tests)
            add_test(NAME ${name}_with_comma COMMAND ${name})
            set_tests_properties(${name}_with_comma PROPERTIES TIMEOUT 900 ENVIRONMENT
                                 "${test_environment};LC_ALL=de_DE.UTF-8;LOCPATH=${CMAKE_CURRENT_BINARY_DIR}/locales")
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

if(NOT LEVELSCOPE_GUI)
    return()
endif()

find_package(Qt6 6.4 REQUIRED COMPONENTS Svg)
levelscope_layer(driver USES gui)
target_link_libraries(levelscope_driver PUBLIC Qt6::Test PRIVATE Qt6::Svg)
levelscope_tests(window levelscope_driver levelscope_support)
add_test(NAME legibility_test_scaled COMMAND legibility_test)
set_tests_properties(legibility_test_scaled PROPERTIES TIMEOUT 900
                     ENVIRONMENT "${test_environment};QT_SCALE_FACTOR=2")

add_test(NAME install_test COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/install_test.sh ${CMAKE_COMMAND}
                                   ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER} "${CMAKE_CXX_FLAGS} " ${CMAKE_C_COMPILER})
set_tests_properties(install_test PROPERTIES ENVIRONMENT "${test_environment}")

levelscope_layer(benchmarks USES gui support)
add_executable(levelscope-benchmark benchmarks/main.cpp)
target_link_libraries(levelscope-benchmark PRIVATE levelscope_benchmarks)
add_executable(levelscope-window-row benchmarks/window_row/main.cpp)
target_link_libraries(levelscope-window-row PRIVATE levelscope_benchmarks)
add_dependencies(levelscope-benchmark levelscope-window-row)
