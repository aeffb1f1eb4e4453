# Each value is checked on the CPU and, where PLUMBLINE_TEST_DEVICE names one, on a device.
plumbline_test_folder(passes)
if(PLUMBLINE_WITH_VULKAN)
    foreach(driver lavapipe swiftshader)
        plumbline_device_test(passes.${driver} ${driver} test_passes ARGUMENTS [device])
        set_tests_properties(passes.${driver} PROPERTIES LABELS "gpu;long")
    endforeach()
endif()
