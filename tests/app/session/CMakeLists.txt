ark_tests(session_tests FOLDERS . USES ark_session)
