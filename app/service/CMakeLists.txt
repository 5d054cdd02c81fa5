find_package(spdlog REQUIRED)
ark_library(ark_service FOLDERS . USES ark_session ark_tasks ark_diagnosis spdlog::spdlog)
target_compile_options(ark_service PRIVATE -Os)
