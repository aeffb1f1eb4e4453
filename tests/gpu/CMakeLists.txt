if(NOT PLUMBLINE_WITH_VULKAN)
    plumbline_test_folder(gpu SOURCES without_vulkan.cpp)
    return()
endif()

# Tests that need a device are hidden from a plain run, and tagged [device] or [scenes].
plumbline_test_folder(gpu)
target_include_directories(test_gpu SYSTEM PRIVATE ${PLUMBLINE_SPIRV_HEADERS})
plumbline_add_shaders(test_gpu SOURCES probe_shader.cpp)

function(add_device_test name tag)
    add_test(NAME gpu.${name} COMMAND test_gpu ${tag})
    # The drivers leak, and are unloaded before LeakSanitizer can name them.
    set_tests_properties(gpu.${name} PROPERTIES
        ENVIRONMENT "ASAN_OPTIONS=detect_leaks=0;${ARGN}" LABELS gpu
        SKIP_REGULAR_EXPRESSION "Skipped: no device to test on")
endfunction()

add_device_test(lavapipe [device] PLUMBLINE_TEST_DEVICE=lavapipe)
add_device_test(lavapipe.scenes [scenes] PLUMBLINE_TEST_DEVICE=lavapipe)
add_device_test(lavapipe.mended_division [arithmetic]
    PLUMBLINE_TEST_DEVICE=lavapipe PLUMBLINE_VULKAN_MEND_DIVISION=1)

find_file(PLUMBLINE_SWIFTSHADER_ICD vk_swiftshader_icd.json
    PATHS /usr/lib/chromium /usr/lib/chromium-browser /opt/google/chrome)
set(swiftshader PLUMBLINE_TEST_DEVICE=swiftshader)
if(PLUMBLINE_SWIFTSHADER_ICD)
    list(APPEND swiftshader VK_ICD_FILENAMES=${PLUMBLINE_SWIFTSHADER_ICD})
endif()
add_device_test(swiftshader [device] ${swiftshader})
add_device_test(swiftshader.scenes [scenes] ${swiftshader})
