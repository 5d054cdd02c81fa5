find_package(Iconv REQUIRED)
ark_plain_subjects(subjects)
ark_library(ark_protocol FOLDERS ${subjects} USES ark_core Boost::json Iconv::Iconv)
ark_add_subjects()
