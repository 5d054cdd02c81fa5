ark_library(ark_io FOLDERS . USES ark_drivers Threads::Threads Boost::headers)
target_compile_definitions(ark_io PUBLIC BOOST_ASIO_NO_DEPRECATED)
target_compile_options(ark_io PRIVATE -Os)
