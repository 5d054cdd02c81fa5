ark_library(ark_drivers FOLDERS . USES ark_protocol)
