ark_program(arkd FOLDERS . USES ark_page ark_cli)
add_dependencies(arkd arkworker)
