# Highway's headers only; nesting/best/kernels.cpp says why.
find_package(hwy REQUIRED)
ark_library(ark_core FOLDERS . USES fmt::fmt Threads::Threads PRIVATE Boost::headers)
target_include_directories(ark_core SYSTEM PRIVATE
    $<TARGET_PROPERTY:hwy::hwy,INTERFACE_INCLUDE_DIRECTORIES>)
