# Each value is checked on the CPU and, where PLUMBLINE_TEST_DEVICE names one, on a device.
plumbline_test_folder(passes)
foreach(driver lavapipe swiftshader)
    plumbline_device_test(passes.${driver} ${driver} test_passes ARGUMENTS [device])
endforeach()
