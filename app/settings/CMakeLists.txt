# Header-only, so that arkctl starts without loading one more library.
find_path(ARK_TOML_INCLUDE toml++/toml.h REQUIRED)
ark_library(ark_settings FOLDERS . USES ark_hal ark_drivers)
target_include_directories(ark_settings SYSTEM PRIVATE "${ARK_TOML_INCLUDE}")
target_compile_options(ark_settings PRIVATE -Os)
