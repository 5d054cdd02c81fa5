ark_tests(arksim_tests FOLDERS . USES ark_grbl_model)
