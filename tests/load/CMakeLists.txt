plumbline_test_folder(load)
target_compile_definitions(test_load PRIVATE PLUMBLINE_WITH_YAML=$<BOOL:${PLUMBLINE_WITH_YAML}>)
