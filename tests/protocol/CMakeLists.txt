ark_plain_subjects(subjects)
ark_tests(protocol_tests FOLDERS ${subjects} USES ark_lattice_formats ark_dxf)
ark_add_subjects()
