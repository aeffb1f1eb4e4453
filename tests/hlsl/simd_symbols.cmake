# An inline function that a SIMD build leaves out of line under a shared name could be the copy that
# the linker keeps, and then crash an older processor. Every such function must carry its build's name.
foreach(build sse4 avx2 avx512)
    file(GLOB_RECURSE objects ${BUILD}/src/*.o)
    list(FILTER objects INCLUDE REGEX "_${build}\\.dir/")
    foreach(object ${objects})
        execute_process(COMMAND ${NM} -C ${object} OUTPUT_VARIABLE symbols COMMAND_ERROR_IS_FATAL ANY)
        string(REGEX MATCHALL " W [^\n]*" shared "${symbols}")
        list(FILTER shared EXCLUDE REGEX "::${build}::|__clang_call_terminate")
        if(shared)
            message(FATAL_ERROR "${object} shares ${shared}")
        endif()
    endforeach()
endforeach()
