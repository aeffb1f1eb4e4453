if(NOT PLUMBLINE_WITH_VULKAN)
    plumbline_test_folder(gpu SOURCES without_vulkan.cpp)
    return()
endif()

# Tests that need a device are hidden from a plain run, and tagged [device] or [scenes].
plumbline_test_folder(gpu)
plumbline_add_shaders(test_gpu SOURCES probe_shader.cpp)

find_package(SPIRV-Tools CONFIG QUIET)
if(SPIRV-Tools_FOUND)
    target_link_libraries(test_gpu PRIVATE SPIRV-Tools-static)
    target_compile_definitions(test_gpu PRIVATE PLUMBLINE_HAS_SPIRV_TOOLS)
endif()

plumbline_device_test(gpu.lavapipe.quick lavapipe test_gpu ARGUMENTS [quick])
plumbline_device_test(gpu.lavapipe.corrected_division lavapipe test_gpu ARGUMENTS [arithmetic]
    ENVIRONMENT PLUMBLINE_VULKAN_MEND_DIVISION=1)
foreach(driver lavapipe swiftshader)
    plumbline_device_test(gpu.${driver} ${driver} test_gpu ARGUMENTS [device])
    plumbline_device_test(gpu.${driver}.scenes ${driver} test_gpu ARGUMENTS [scenes])
    set_tests_properties(gpu.${driver} gpu.${driver}.scenes PROPERTIES LABELS "gpu;long")
endforeach()
