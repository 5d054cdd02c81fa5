ark_library(ark_stock FOLDERS . lots USES ark_search)
