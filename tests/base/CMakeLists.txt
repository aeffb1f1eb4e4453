plumbline_test_folder(base)
