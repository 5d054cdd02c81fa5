ark_tests(settings_tests FOLDERS . USES ark_settings)
