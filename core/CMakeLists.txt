# ark_core is what the daemon links. The other targets are for arkworker and arkctl alone.
ark_plain_subjects(subjects)
ark_library(ark_core FOLDERS ${subjects} USES fmt::fmt Threads::Threads PRIVATE Boost::headers)
# Splitting functions into hot and cold halves only makes the daemon larger.
target_compile_options(ark_core PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-reorder-blocks-and-partition>)
ark_catalogues(ark_core)
ark_add_subjects()
