find_path(ARK_CMINPACK_INCLUDE cminpack.h PATH_SUFFIXES cminpack-1 REQUIRED)
find_library(ARK_CMINPACK cminpack REQUIRED)
ark_library(ark_lens_fit FOLDERS . USES ark_core PRIVATE "${ARK_CMINPACK}")
target_include_directories(ark_lens_fit SYSTEM PRIVATE "${ARK_CMINPACK_INCLUDE}")
