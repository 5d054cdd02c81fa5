ark_library(ark_grbl_model FOLDERS grbl USES ark_core)
ark_program(arksim FOLDERS program USES ark_grbl_model ark_hides ark_cli ark_hal)
