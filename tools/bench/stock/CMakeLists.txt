ark_library(ark_rescan FOLDERS rescan USES ark_core)
ark_program(stock_bench FOLDERS program USES ark_stock ark_rescan ark_hides ark_protocol)
set_target_properties(ark_rescan stock_bench PROPERTIES EXCLUDE_FROM_ALL ON)
