find_package(hwy REQUIRED)
ark_library(ark_core FOLDERS . USES fmt::fmt Threads::Threads PRIVATE Boost::headers hwy::hwy)
