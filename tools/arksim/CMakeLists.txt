ark_library(ark_table_model FOLDERS table USES ark_core)
ark_library(ark_grbl_model FOLDERS grbl USES ark_table_model)
ark_library(ark_hpgl_model FOLDERS hpgl USES ark_table_model)
ark_library(ark_jsonl_model FOLDERS jsonl USES ark_table_model ark_protocol)
ark_program(arksim FOLDERS program
    USES ark_grbl_model ark_hpgl_model ark_jsonl_model ark_hides ark_cli ark_hal ark_svg)
