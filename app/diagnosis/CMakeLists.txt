ark_library(ark_diagnosis FOLDERS . USES ark_settings)
target_compile_options(ark_diagnosis PRIVATE -Os)
