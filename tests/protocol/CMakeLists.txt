ark_plain_subjects(subjects)
ark_tests(protocol_tests FOLDERS ${subjects} USES ark_protocol)
ark_add_subjects()
