plumbline_test_folder(validate)

if(UNIX)
    add_test(NAME report_in_browser COMMAND test_validate [browser])
    set_tests_properties(report_in_browser PROPERTIES SKIP_REGULAR_EXPRESSION "no Chromium on PATH")
endif()
