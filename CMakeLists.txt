cmake_minimum_required(VERSION 3.25)
project(ark VERSION 0.3.0 DESCRIPTION "Leather nesting and cutting for the ARK1500" LANGUAGES CXX)

include(cmake/Toolchain.cmake)
include(cmake/Targets.cmake)
include(cmake/Catalogue.cmake)
include(cmake/Embed.cmake)

find_package(Threads REQUIRED)
find_package(Boost 1.81 REQUIRED CONFIG COMPONENTS json)
find_package(fmt REQUIRED)

add_subdirectory(core)
add_subdirectory(protocol)
add_subdirectory(hal)
add_subdirectory(app)
add_subdirectory(tools)
include(cmake/Install.cmake)

option(ARK_TESTS "Offer the `tests` target (needs Catch2)" ON)
if(ARK_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
