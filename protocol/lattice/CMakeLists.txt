ark_library(ark_lattice_formats FOLDERS . USES ark_svg ark_search)
