# The Debian package. tools/check-package runs lintian on it.

# The project has no mail address, and the reserved domain says so. Whoever hands the package on should give their own.
set(LEVELSCOPE_MAINTAINER "The Levelscope project <levelscope@maintainer.invalid>" CACHE STRING "For the package")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME levelscope)
set(CPACK_PACKAGE_VERSION ${PROJECT_VERSION})
set(CPACK_PACKAGE_CONTACT ${LEVELSCOPE_MAINTAINER})
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "visualizer and debugger for multilevel graph partitioning")
set(CPACK_PACKAGE_DESCRIPTION "Partitions a graph with the n-level method, records every step, and lets you\nplay, question and compare the runs.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "python3 (>= 3.9)")  # only the Python recorder needs it
# These are loaded at run time, so dpkg-shlibdeps does not see them.
set(loaded_packages)
if(LEVELSCOPE_GUI)
    list(APPEND loaded_packages qt6-qpa-plugins qt6-wayland fonts-dejavu-core)
endif()
if(LEVELSCOPE_METIS AND METIS_LIBRARY)
    list(APPEND loaded_packages libmetis5)
endif()
list(JOIN loaded_packages ", " CPACK_DEBIAN_PACKAGE_DEPENDS)

# For the shared library.
set(package_files ${PROJECT_BINARY_DIR}/package)
file(WRITE ${package_files}/triggers "activate-noawait ldconfig\n")
file(WRITE ${package_files}/shlibs "liblevelscope 0 levelscope (>= ${PROJECT_VERSION})\n")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${package_files}/triggers ${package_files}/shlibs)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/PackageDocuments.cmake)
include(CPack)
