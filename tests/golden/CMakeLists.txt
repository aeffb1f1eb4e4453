plumbline_add_golden_tests(golden
    SCENES ${PROJECT_SOURCE_DIR}/scenes GOLDEN ${PROJECT_SOURCE_DIR}/golden)

set(program ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:plumbline::cli>)
add_test(NAME golden.release_1_0 COMMAND ${CMAKE_COMMAND}
    -DROOT=${PROJECT_SOURCE_DIR} "-DPROGRAM=${program}"
    -DREPORT=${CMAKE_CURRENT_BINARY_DIR}/release-report
    -P ${CMAKE_CURRENT_SOURCE_DIR}/release_test.cmake)
set_tests_properties(golden.release_1_0 PROPERTIES LABELS golden)
