ark_tests(nesting_command_tests FOLDERS . USES ark_protocol RUNS arkctl LABEL e2e)
