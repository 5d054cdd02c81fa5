find_package(spdlog REQUIRED)
ark_library(ark_service FOLDERS . USES ark_session ark_diagnosis ark_io spdlog::spdlog)
target_compile_options(ark_service PRIVATE -Os)
