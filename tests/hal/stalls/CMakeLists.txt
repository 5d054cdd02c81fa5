# Beside the programs, where tests/app/daemon/drivers_test.py looks for it.
add_library(ark_stalls MODULE stalls.cpp)
set_target_properties(ark_stalls PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
add_dependencies(tests ark_stalls)
