ark_tests(page_tests FOLDERS unit USES ark_page)

# These need Debian's Python, which has the modules of tools/setup/packages.txt.
find_program(ARK_PAGE_PYTHON python3 HINTS /usr/bin)
file(GLOB scripts CONFIGURE_DEPENDS "browser/*_test.py" "socket/*_test.py")
foreach(script IN LISTS scripts)
    cmake_path(GET script STEM name)
    set(label e2e)
    if(script MATCHES "/browser/[^/]*$")
        set(label browser)
    endif()
    add_test(NAME "page: ${name}" COMMAND "${ARK_PAGE_PYTHON}" -B "${script}")
    set_tests_properties("page: ${name}" PROPERTIES LABELS ${label} ENVIRONMENT
        "PYTHONPATH=${PROJECT_SOURCE_DIR}/tools/bench/machine;ARK_BIN_DIR=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
endforeach()
