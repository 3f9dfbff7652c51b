add_executable(plain-fm plain_fm.cpp)

add_executable(multilevel-example multilevel.c)
target_include_directories(multilevel-example PRIVATE ${PROJECT_SOURCE_DIR}/include)

# A project of its own, for the installed package. It is compiled here too, so that it is linted.
add_library(record_example OBJECT record/record.cpp)
target_link_libraries(record_example PRIVATE Levelscope::core)
