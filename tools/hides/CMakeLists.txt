ark_library(ark_hides FOLDERS . USES ark_core)
