ark_library(ark_web FOLDERS . USES ark_io)
target_compile_options(ark_web PRIVATE -Os)
