ark_tests(arksim_tests FOLDERS . USES ark_grbl_model ark_hpgl_model ark_jsonl_model)
