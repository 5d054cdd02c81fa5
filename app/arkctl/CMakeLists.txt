ark_plain_subjects(subjects)
ark_program(arkctl FOLDERS ${subjects} USES ark_cli ark_hal)
target_sources(arkctl PRIVATE main.cpp)
ark_add_subjects()
