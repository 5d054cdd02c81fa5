ark_folder_sources(sources .)
target_sources(arkctl PRIVATE ${sources})
target_link_libraries(arkctl PRIVATE ark_diagnosis)
