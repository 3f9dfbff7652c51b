include(CMakePackageConfigHelpers)

install(TARGETS levelscope-cli)
install(FILES resources/man/levelscope-cli.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

install(TARGETS levelscope_core EXPORT Levelscope)
install(DIRECTORY include/levelscope TYPE INCLUDE)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Levelscope)
install(EXPORT Levelscope FILE LevelscopeConfig.cmake NAMESPACE Levelscope:: DESTINATION ${package_folder})
write_basic_package_version_file(${PROJECT_BINARY_DIR}/LevelscopeConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/LevelscopeConfigVersion.cmake DESTINATION ${package_folder})

# Debian's folder for modules that suit every Python 3.
install(FILES python/levelscope_record.py DESTINATION lib/python3/dist-packages)

set(data_folder ${CMAKE_INSTALL_DATADIR}/levelscope)
set(doc_folder ${CMAKE_INSTALL_DATADIR}/doc/levelscope)
install(DIRECTORY sample_graphs DESTINATION ${data_folder})
install(DIRECTORY docs examples DESTINATION ${doc_folder} PATTERN __pycache__ EXCLUDE PATTERN .mypy_cache EXCLUDE)
install(FILES README.md DESTINATION ${doc_folder})
install(FILES LICENSE DESTINATION ${doc_folder} RENAME copyright)

if(LEVELSCOPE_GUI)
    install(TARGETS levelscope)
    install(FILES resources/man/levelscope.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(DIRECTORY resources/lessons DESTINATION ${data_folder})
    install(FILES resources/levelscope.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
    install(FILES resources/levelscope-mime.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages RENAME levelscope.xml)
    install(FILES resources/icons/levelscope.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
    install(FILES resources/icons/levelscope.png DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/128x128/apps)
endif()
