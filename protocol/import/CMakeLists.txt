# A target of its own, so that the daemon links neither the importers nor pugixml.
find_package(pugixml REQUIRED)
find_package(Iconv REQUIRED)
ark_library(ark_import FOLDERS . USES ark_protocol PRIVATE pugixml::pugixml Iconv::Iconv)
