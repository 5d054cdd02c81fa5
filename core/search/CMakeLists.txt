# Highway's headers only; anneal/best/kernels.cpp says why.
find_package(hwy REQUIRED)
ark_library(ark_search FOLDERS . USES ark_core PRIVATE Boost::headers)
target_include_directories(ark_search SYSTEM PRIVATE
    $<TARGET_PROPERTY:hwy::hwy,INTERFACE_INCLUDE_DIRECTORIES>)
# Highway includes this file again for each instruction set.
set_source_files_properties(anneal/best/kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

option(ARK_VECTOR "Use the processor's vector instructions in the search" ON)
if(NOT ARK_VECTOR)
    set_source_files_properties(anneal/best/kernels.cpp PROPERTIES
        COMPILE_DEFINITIONS HWY_COMPILE_ONLY_SCALAR)
endif()
