# Each NAME_fuzzer.cpp becomes the target NAME_fuzzer, which builds fuzz/bin/NAME. Its line
#
#     // Instruments: src/FOLDER/GLOB.cpp ...
#
# names the sources that are compiled again, by clang, with coverage and sanitizers. Everything
# else comes from the ordinary library, so fuzzing needs no second build, whatever its compiler.
find_program(PLUMBLINE_FUZZ_COMPILER clang++ REQUIRED)
set(flags -std=c++20 -O1 -g -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all
    -D_GLIBCXX_ASSERTIONS)

# Sets `object` to the instrumented `source`, which has the definitions and include folders of
# `component`. Fuzzers share objects.
function(plumbline_instrument source component object)
    string(MAKE_C_IDENTIFIER ${source} name)
    set(output ${CMAKE_CURRENT_BINARY_DIR}/${name}.o)
    set(${object} ${output} PARENT_SCOPE)
    get_source_file_property(known ${output} GENERATED)
    if(known)
        return()
    endif()
    set(folders "$<TARGET_PROPERTY:${component},INCLUDE_DIRECTORIES>")
    set(definitions "$<FILTER:$<TARGET_PROPERTY:${component},COMPILE_DEFINITIONS>,INCLUDE,.>")
    add_custom_command(OUTPUT ${output}
        COMMAND ${CMAKE_CXX_COMPILER_LAUNCHER} ${PLUMBLINE_FUZZ_COMPILER} ${flags}
            "-I$<JOIN:${folders},;-I>" "$<$<BOOL:${definitions}>:-D$<JOIN:${definitions},;-D>>"
            -MD -MF ${output}.d -c ${PROJECT_SOURCE_DIR}/${source} -o ${output}
        DEPENDS ${PROJECT_SOURCE_DIR}/${source} DEPFILE ${output}.d
        COMMENT "Instrumenting ${source}" COMMAND_EXPAND_LISTS VERBATIM)
endfunction()

file(GLOB fuzzers CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_fuzzer.cpp)
foreach(fuzzer ${fuzzers})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${fuzzer})
    file(STRINGS ${fuzzer} lines REGEX "^// Instruments: ")
    string(REGEX MATCHALL "src/[^ ;]+" globs "${lines}")
    list(TRANSFORM globs PREPEND ${PROJECT_SOURCE_DIR}/)
    file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${globs})
    # These only hold embedded files.
    list(FILTER sources EXCLUDE REGEX "/(stand_ins|twins).cpp$")

    plumbline_instrument(fuzz/${fuzzer} plumbline objects)
    foreach(source ${sources})
        string(REGEX REPLACE "^src/([^/]+)/.*" "plumbline_\\1" component ${source})
        plumbline_instrument(${source} ${component} object)
        list(APPEND objects ${object})
    endforeach()

    string(REPLACE _fuzzer.cpp "" name ${fuzzer})
    add_custom_command(OUTPUT bin/${name}
        COMMAND ${CMAKE_COMMAND} -E make_directory bin
        COMMAND ${PLUMBLINE_FUZZ_COMPILER} ${flags} ${objects} -o bin/${name}
            -Wl,--copy-dt-needed-entries $<TARGET_FILE:plumbline>
            -Wl,-rpath,$<TARGET_FILE_DIR:plumbline> ${CMAKE_EXE_LINKER_FLAGS}
        DEPENDS ${objects} plumbline COMMENT "Linking ${name}_fuzzer" VERBATIM)
    add_custom_target(${name}_fuzzer DEPENDS bin/${name})
endforeach()
