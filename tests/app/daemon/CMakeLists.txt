# The real programs against each other, driven from Python.
# Debian's comes first, since it has the modules of tools/setup/packages.txt.
find_program(Python3_EXECUTABLE python3 HINTS /usr/bin)
find_package(Python3 3.11 COMPONENTS Interpreter)
if(NOT Python3_FOUND)
    message(WARNING "Python 3.11 is missing, so the daemon's end-to-end tests will fail")
    set(Python3_EXECUTABLE python3)
endif()
add_dependencies(tests arkd arkctl arksim)

set(rig "${PROJECT_SOURCE_DIR}/tools/bench/machine")
function(ark_daemon_test name)
    add_test(NAME "daemon: ${name}" COMMAND "${Python3_EXECUTABLE}" -B ${ARGN})
    set_tests_properties("daemon: ${name}" PROPERTIES LABELS e2e
        ENVIRONMENT "PYTHONPATH=${rig};ARK_BIN_DIR=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
endfunction()

file(GLOB scripts CONFIGURE_DEPENDS "*_test.py")
foreach(script IN LISTS scripts)
    cmake_path(GET script STEM name)
    ark_daemon_test(${name} "${script}")
endforeach()
ark_daemon_test(campaign "${rig}/campaign.py")
