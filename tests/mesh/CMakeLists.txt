plumbline_test_folder(mesh)
if(PLUMBLINE_WITH_ASSIMP)
    target_compile_definitions(test_mesh PRIVATE PLUMBLINE_WITH_ASSIMP)
endif()
