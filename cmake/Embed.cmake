# Compiles files into a program.
# ark_embed(TARGET HEADER FUNCTION FILE...): FUNCTION, declared in HEADER, returns them as WebFiles.

if(CMAKE_SCRIPT_MODE_FILE)
    set(entries "")
    foreach(path IN LISTS FILES)
        cmake_path(GET path FILENAME name)
        file(READ "${path}" hex HEX)
        string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${hex}")
        string(APPEND entries "        hal::WebFile{\"${name}\", \"${bytes}\"sv},\n")
    endforeach()
    file(WRITE "${OUTPUT}" "#include \"${HEADER}\"\n\n#include <array>\n\n"
        "std::span<const ark::hal::WebFile> ${FUNCTION}() {\n"
        "    using namespace std::string_view_literals;\n"
        "    static constexpr std::array files{\n${entries}    };\n    return files;\n}\n")
    return()
endif()

function(ark_embed target header function)
    set(output "${CMAKE_CURRENT_BINARY_DIR}/${target}_files.cpp")
    add_custom_command(OUTPUT "${output}"
        COMMAND "${CMAKE_COMMAND}" "-DFILES=${ARGN}" "-DOUTPUT=${output}" "-DHEADER=${header}"
            "-DFUNCTION=${function}" -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
        DEPENDS ${ARGN} "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
        VERBATIM)
    target_sources(${target} PRIVATE "${output}")
endfunction()
