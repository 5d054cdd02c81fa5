ark_tests(diagnosis_tests FOLDERS . USES ark_diagnosis)
