ark_tests(hide_generator_tests FOLDERS . USES ark_hides)
