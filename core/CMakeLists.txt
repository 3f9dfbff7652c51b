find_package(TBB REQUIRED)

levelscope_layer(base)
target_link_libraries(levelscope_base PUBLIC TBB::tbb)

levelscope_layer(graph USES base)
levelscope_layer(io USES graph)

find_package(Eigen3 REQUIRED NO_MODULE)
levelscope_layer(layout USES graph)
target_link_libraries(levelscope_layout PRIVATE Eigen3::Eigen)

levelscope_layer(method USES graph)
levelscope_layer(events USES graph)

find_package(Scotch REQUIRED)
levelscope_layer(engine USES events method)
target_link_libraries(levelscope_engine PRIVATE Scotch::Scotch)

find_package(nlohmann_json REQUIRED)
target_link_libraries(levelscope_base PUBLIC nlohmann_json::nlohmann_json)
find_package(zstd REQUIRED)
levelscope_layer(trace USES events method io)
target_link_libraries(levelscope_trace PRIVATE zstd::libzstd_shared)

levelscope_layer(study USES trace)
levelscope_layer(runs USES engine study)
levelscope_layer(lessons USES runs)
