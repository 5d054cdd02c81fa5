ark_plain_subjects(subjects)
ark_library(ark_hal FOLDERS ${subjects} USES ark_protocol)
ark_add_subjects()
