plumbline_add_plugin(trouble_plugin SOURCES trouble_plugin.cpp)

set(sources buffers_test.cpp half_test.cpp plot_test.cpp source_trace_test.cpp target_test.cpp trace_test.cpp)
if(UNIX)
    # These drive the program through a POSIX shell.
    list(APPEND sources build_cache_test.cpp command_test.cpp debugger_test.cpp page_test.cpp)
endif()
plumbline_test_folder(debug SOURCES ${sources})
add_dependencies(test_debug plumbline_cli trouble_plugin)
target_compile_definitions(test_debug PRIVATE
    PLUMBLINE_PROGRAM="$<TARGET_FILE:plumbline_cli>" TROUBLE_PLUGIN="$<TARGET_FILE:trouble_plugin>")
# Keeps the builds of .shader files out of the user's own cache.
set_tests_properties(debug PROPERTIES ENVIRONMENT XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache)

# A test of its own for each debugger, so that CTest shows when one is skipped.
if(UNIX)
    foreach(debugger gdb lldb)
        add_test(NAME debug.${debugger} COMMAND test_debug [${debugger}])
        set_tests_properties(debug.${debugger} PROPERTIES
            LABELS long SKIP_REGULAR_EXPRESSION "SKIPPED:")
    endforeach()
    add_test(NAME debug.page COMMAND test_debug [browser])
    set_tests_properties(debug.page PROPERTIES SKIP_REGULAR_EXPRESSION "no Chromium on PATH")
endif()
