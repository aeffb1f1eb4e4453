# These tests drive the program through a POSIX shell.
if(UNIX)
    plumbline_test_folder(cli)
    add_dependencies(test_cli plumbline_cli)
    target_compile_definitions(test_cli PRIVATE
        PLUMBLINE_PROGRAM="$<TARGET_FILE:plumbline_cli>"
        PLUMBLINE_VERSION_TEXT="${PROJECT_VERSION}"
        PLUMBLINE_WITH_YAML=$<BOOL:${PLUMBLINE_WITH_YAML}>)
    # A sanitizer reserves more address space than the test of a memory limit allows.
    if(PLUMBLINE_SANITIZE)
        target_compile_definitions(test_cli PRIVATE PLUMBLINE_SANITIZED)
    endif()
endif()
