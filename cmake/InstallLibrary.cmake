include(CMakePackageConfigHelpers)

install(TARGETS levelscope_core EXPORT Levelscope)
install(DIRECTORY include/levelscope TYPE INCLUDE)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Levelscope)
install(EXPORT Levelscope FILE LevelscopeConfig.cmake NAMESPACE Levelscope:: DESTINATION ${package_folder})
write_basic_package_version_file(${PROJECT_BINARY_DIR}/LevelscopeConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/LevelscopeConfigVersion.cmake DESTINATION ${package_folder})
