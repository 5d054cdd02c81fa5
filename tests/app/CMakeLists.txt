ark_add_subjects()
