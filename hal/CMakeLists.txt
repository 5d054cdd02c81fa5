ark_library(ark_hal FOLDERS . USES ark_protocol)
