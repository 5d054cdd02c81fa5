ark_program(arkworker FOLDERS . USES ark_tasks ark_session ark_offline_commands)
target_compile_options(arkworker PRIVATE -Os)
