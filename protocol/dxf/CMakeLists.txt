ark_library(ark_dxf FOLDERS . USES ark_protocol)
