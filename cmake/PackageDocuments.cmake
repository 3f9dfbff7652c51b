# Runs on the files that CPack has gathered: Debian wants a changelog, and that and the manual pages compressed.
set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)
string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${share}/doc/levelscope/changelog
     "levelscope (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium\n\n"
     "  * Levelscope ${CPACK_PACKAGE_VERSION}. The manual is in the folder docs, beside this file.\n\n"
     " -- ${CPACK_PACKAGE_CONTACT}  ${date}\n")
file(GLOB pages ${share}/man/man1/*.1)
execute_process(COMMAND gzip -9n ${share}/doc/levelscope/changelog ${pages} COMMAND_ERROR_IS_FATAL ANY)
