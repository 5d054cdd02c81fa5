# Compiles a folder's files into a program.
# ark_embed(TARGET FOLDER HEADER FUNCTION): FUNCTION, declared in HEADER, returns them as WebFiles.

if(CMAKE_SCRIPT_MODE_FILE)
    file(GLOB names RELATIVE "${FOLDER}" "${FOLDER}/[!.]*")
    set(entries "")
    foreach(name IN LISTS names)
        file(READ "${FOLDER}/${name}" hex HEX)
        string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${hex}")
        string(APPEND entries "        hal::WebFile{\"${name}\", \"${bytes}\"sv},\n")
    endforeach()
    file(WRITE "${OUTPUT}" "#include \"${HEADER}\"\n\n#include <array>\n\n"
        "std::span<const ark::hal::WebFile> ${FUNCTION}() {\n"
        "    using namespace std::string_view_literals;\n"
        "    static constexpr std::array files{\n${entries}    };\n    return files;\n}\n")
    return()
endif()

function(ark_embed target folder header function)
    cmake_path(ABSOLUTE_PATH folder)
    file(GLOB files CONFIGURE_DEPENDS "${folder}/[!.]*")
    set(output "${CMAKE_CURRENT_BINARY_DIR}/${target}_files.cpp")
    add_custom_command(OUTPUT "${output}"
        COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${folder}" "-DOUTPUT=${output}" "-DHEADER=${header}"
            "-DFUNCTION=${function}" -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
        DEPENDS ${files} "${folder}" "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
        VERBATIM)
    target_sources(${target} PRIVATE "${output}")
endfunction()
