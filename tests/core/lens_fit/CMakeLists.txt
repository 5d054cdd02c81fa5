ark_tests(lens_fit_tests FOLDERS . USES ark_lens_fit)
