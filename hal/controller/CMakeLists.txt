ark_library(ark_drivers FOLDERS . USES ark_protocol)
target_compile_options(ark_drivers PRIVATE -Os)
