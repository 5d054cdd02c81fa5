ark_library(ark_daemon_commands FOLDERS . USES ark_offline_commands ark_diagnosis ark_io ark_database
    ark_lens_fit)
