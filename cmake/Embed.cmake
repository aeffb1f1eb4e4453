# Builds text files into a target, so that they can be kept and edited as real files.

# plumbline_embed(TARGET file...)
# Generates TARGET_files.inc, which lists a {file name, contents} pair for each file:
#
#     const std::map<std::string_view, std::string_view> files = {
#     #include "TARGET_files.inc"
#     };
function(plumbline_embed target)
    set(files "")
    foreach(file ${ARGN})
        get_filename_component(file "${file}" ABSOLUTE)
        list(APPEND files "${file}")
    endforeach()
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/embedded")
    set(output "${folder}/${target}_files.inc")
    add_custom_command(OUTPUT "${output}"
        COMMAND ${CMAKE_COMMAND} "-DFILES=${files}" "-DOUTPUT=${output}"
                -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
        DEPENDS ${files} "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
        COMMENT "Embedding files in ${target}" VERBATIM)
    target_sources(${target} PRIVATE "${output}")
    target_include_directories(${target} PRIVATE "${folder}")
endfunction()

# The build step above runs this file as a script.
if(CMAKE_SCRIPT_MODE_FILE)
    set(pairs "")
    foreach(file ${FILES})
        get_filename_component(name "${file}" NAME)
        file(SIZE "${file}" size)
        file(READ "${file}" hex HEX)
        string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
        string(APPEND pairs "{\"${name}\", std::string_view(\"${escaped}\", ${size})},\n")
    endforeach()
    file(WRITE "${OUTPUT}" "${pairs}")
endif()
