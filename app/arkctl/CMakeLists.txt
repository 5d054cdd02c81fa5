ark_plain_subjects(subjects)
ark_program(arkctl FOLDERS ${subjects} USES ark_cli ark_hal ark_import)
target_sources(arkctl PRIVATE main.cpp)
ark_add_subjects()
