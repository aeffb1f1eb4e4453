plumbline_test_folder(mesh)
target_compile_definitions(test_mesh PRIVATE
    PLUMBLINE_WITH_DRACO=$<BOOL:${PLUMBLINE_WITH_DRACO}>
    PLUMBLINE_WITH_MESHOPT=$<BOOL:${PLUMBLINE_WITH_MESHOPT}>)
