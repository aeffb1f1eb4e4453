set(sources capture_test.cpp causes_test.cpp settings_test.cpp whole_frame_test.cpp)
if(PLUMBLINE_WITH_VULKAN)
    list(APPEND sources hlsl_sources_test.cpp native_test.cpp mutations_test.cpp)
endif()
plumbline_test_folder(verify SOURCES ${sources})

# Tests with a tag are hidden from a plain run.
add_test(NAME verify.whole_frame COMMAND test_verify [whole_frame])
set_tests_properties(verify.whole_frame PROPERTIES LABELS long)

if(PLUMBLINE_WITH_VULKAN)
    plumbline_device_test(verify.lavapipe.quick lavapipe test_verify ARGUMENTS [quick_native])
    plumbline_device_test(verify.lavapipe lavapipe test_verify ARGUMENTS [native]~[quick_native])
    plumbline_device_test(verify.swiftshader swiftshader test_verify ARGUMENTS [native])
    plumbline_device_test(verify.mutations lavapipe test_verify ARGUMENTS [mutations])
    set_tests_properties(verify.lavapipe verify.swiftshader verify.mutations
        PROPERTIES LABELS "gpu;long")
endif()
