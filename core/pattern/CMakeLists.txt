ark_library(ark_pattern FOLDERS . USES ark_core PRIVATE Boost::headers)
