find_package(CLI11 REQUIRED)

levelscope_layer(arguments USES io method)
target_link_libraries(levelscope_arguments PRIVATE CLI11::CLI11)

levelscope_layer(cli USES arguments layout runs)
add_executable(levelscope-cli cli/main.cpp)
target_link_libraries(levelscope-cli PRIVATE levelscope_cli)
