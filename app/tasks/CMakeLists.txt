ark_library(ark_tasks FOLDERS . USES ark_planning ark_database ark_io ark_hal)
target_compile_options(ark_tasks PRIVATE -Os)
