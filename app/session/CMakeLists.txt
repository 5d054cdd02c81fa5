ark_library(ark_session FOLDERS . USES ark_planning ark_database ark_drivers)
target_compile_options(ark_session PRIVATE -Os)
