plumbline_test_folder(language)

# The same tests, with a device's two modes in place of the CPU's instruction sets.
if(PLUMBLINE_WITH_VULKAN)
    foreach(driver lavapipe swiftshader)
        plumbline_device_test(language.${driver} ${driver} test_language)
        set_tests_properties(language.${driver} PROPERTIES LABELS "gpu;long")
    endforeach()
endif()
