ark_program(arkd FOLDERS . USES ark_service ark_cli)
