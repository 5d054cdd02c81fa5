ark_library(ark_svg FOLDERS . USES ark_protocol)
