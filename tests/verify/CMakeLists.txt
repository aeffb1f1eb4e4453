set(sources capture_test.cpp causes_test.cpp settings_test.cpp whole_frame_test.cpp)
if(PLUMBLINE_WITH_VULKAN)
    list(APPEND sources hlsl_sources_test.cpp native_test.cpp mutations_test.cpp)
endif()
plumbline_test_folder(verify SOURCES ${sources})
if(NOT PLUMBLINE_WITH_VULKAN)
    return()
endif()

# Tests that need a device are hidden from a plain run. tests/gpu has looked for SwiftShader.
function(add_verify_test name tag)
    add_test(NAME verify.${name} COMMAND test_verify ${tag})
    set_tests_properties(verify.${name} PROPERTIES
        ENVIRONMENT "ASAN_OPTIONS=detect_leaks=0;${ARGN}" LABELS gpu
        SKIP_REGULAR_EXPRESSION "Skipped: no device to test on")
endfunction()

add_verify_test(lavapipe [native] PLUMBLINE_TEST_DEVICE=lavapipe)
add_verify_test(mutations [mutations] PLUMBLINE_TEST_DEVICE=lavapipe)
set(swiftshader PLUMBLINE_TEST_DEVICE=swiftshader)
if(PLUMBLINE_SWIFTSHADER_ICD)
    list(APPEND swiftshader VK_ICD_FILENAMES=${PLUMBLINE_SWIFTSHADER_ICD})
endif()
add_verify_test(swiftshader [native] ${swiftshader})
