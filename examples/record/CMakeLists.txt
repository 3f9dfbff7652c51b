cmake_minimum_required(VERSION 3.16)
project(Record LANGUAGES CXX)

find_package(Levelscope REQUIRED)
add_executable(record record.cpp)
target_link_libraries(record PRIVATE Levelscope::core)
