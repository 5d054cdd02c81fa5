# What both arkctl and arkworker do.
ark_library(ark_offline FOLDERS . USES ark_planning ark_stock ark_svg ark_dxf)
