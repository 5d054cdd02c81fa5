find_package(Catch2 2 REQUIRED)
include(Catch)

add_custom_target(tests)
ark_library(ark_test_support FOLDERS support USES Catch2::Catch2 ark_hal ark_search)
set_target_properties(ark_test_support PROPERTIES EXCLUDE_FROM_ALL ON)
set_source_files_properties(support/catch_main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_options(ark_test_support PRIVATE -O0)
target_compile_definitions(ark_test_support PUBLIC
    ARK_SOURCE_DIR="${PROJECT_SOURCE_DIR}" ARK_BIN_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")

ark_add_subjects()
