plumbline_test_folder(language)

# The same tests, with a device's two modes in place of the CPU's instruction sets.
plumbline_device_test(language.lavapipe lavapipe test_language)
plumbline_device_test(language.swiftshader swiftshader test_language)
