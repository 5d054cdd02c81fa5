find_package(CLI11 REQUIRED)
ark_library(ark_cli FOLDERS . USES ark_protocol PRIVATE ark_hal CLI11::CLI11)
target_compile_definitions(ark_cli PRIVATE ARK_VERSION="${PROJECT_VERSION}")
target_compile_options(ark_cli PRIVATE -Os)
