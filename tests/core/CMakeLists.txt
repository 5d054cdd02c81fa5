ark_plain_subjects(subjects)
ark_tests(core_tests FOLDERS ${subjects} USES ark_stock ark_pattern ark_hides ark_rescan)
ark_add_subjects()
