ark_plain_subjects(subjects)
ark_library(ark_hal FOLDERS ${subjects} USES ark_protocol)
target_compile_definitions(ark_hal PRIVATE BOOST_ASIO_NO_DEPRECATED)
ark_add_subjects()
