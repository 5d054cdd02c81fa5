ark_tests(pattern_command_tests FOLDERS . RUNS arkctl)
