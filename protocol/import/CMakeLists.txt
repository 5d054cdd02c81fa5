# A target of its own, so that the daemon links neither the importers nor their libraries.
find_package(pugixml REQUIRED)
find_package(qpdf 11 REQUIRED GLOBAL)
find_package(ZLIB REQUIRED)
find_library(ARK_UCHARDET uchardet REQUIRED)
find_library(ARK_ZIP zip REQUIRED)
find_library(ARK_UTF8PROC utf8proc REQUIRED)
add_library(ark_import_libraries INTERFACE)
target_link_libraries(ark_import_libraries INTERFACE
    pugixml::pugixml qpdf::libqpdf ZLIB::ZLIB "${ARK_UCHARDET}" "${ARK_UTF8PROC}" "${ARK_ZIP}")
ark_library(ark_import FOLDERS . USES ark_svg ark_pattern PRIVATE ark_import_libraries)
