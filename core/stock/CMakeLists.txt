ark_library(ark_stock FOLDERS . USES ark_search)
