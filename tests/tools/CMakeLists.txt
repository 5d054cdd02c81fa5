ark_add_subjects()

find_program(ARK_PAGE_PYTHON python3 HINTS /usr/bin)
add_test(NAME "tools: setup"
    COMMAND "${ARK_PAGE_PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/setup_test.py")
set_tests_properties("tools: setup" PROPERTIES LABELS unit)
