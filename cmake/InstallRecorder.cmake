# Runs during cmake --install, since only then is the prefix known. It puts the Python recorder into the folder of that
# prefix which python3 searches.
execute_process(COMMAND python3 -c [[
import os, site, sys
folders = site.getsitepackages() + [site.getusersitepackages()] * bool(site.ENABLE_USER_SITE)
prefixes = {folder: os.path.realpath(os.path.join(folder, "../../..")) for folder in folders}
print(next((folder for folder in folders if prefixes[folder] == os.path.realpath(sys.argv[1])), ""), end="")
]] "${CMAKE_INSTALL_PREFIX}/" OUTPUT_VARIABLE python_folder)
if(NOT python_folder)
    # Debian's folder for modules that suit every Python 3, which is also right for the package.
    get_filename_component(python_folder "${CMAKE_INSTALL_PREFIX}/lib/python3/dist-packages" ABSOLUTE)
    message(STATUS "python3 does not search this prefix, so the recorder needs PYTHONPATH=${python_folder}")
endif()
file(INSTALL "${CMAKE_CURRENT_LIST_DIR}/../python/levelscope_record.py" DESTINATION "${python_folder}")
