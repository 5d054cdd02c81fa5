find_package(SQLite3 REQUIRED)
ark_library(ark_database FOLDERS . USES ark_protocol PRIVATE SQLite::SQLite3)
target_compile_options(ark_database PRIVATE -Os)
