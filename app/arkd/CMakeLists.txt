ark_program(arkd FOLDERS . USES ark_page ark_cli)
add_dependencies(arkd arkworker)
target_compile_options(arkd PRIVATE -Os)
# The same relocations in a thirtieth of the space. Debian 12's linker has this for x86-64 only.
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
    target_link_options(arkd PRIVATE $<$<CONFIG:Release>:LINKER:-z,pack-relative-relocs>)
endif()
