ark_tests(import_tests FOLDERS . USES ark_import ark_dxf "${ARK_ZIP}")
