plumbline_test_folder(scene)
target_compile_definitions(test_scene PRIVATE
    PLUMBLINE_WITH_YAML=$<BOOL:${PLUMBLINE_WITH_YAML}>
    PLUMBLINE_WITH_ASSIMP=$<BOOL:${PLUMBLINE_WITH_ASSIMP}>)
