ark_plain_subjects(subjects)
ark_tests(core_tests FOLDERS ${subjects} USES ark_core)
ark_add_subjects()
