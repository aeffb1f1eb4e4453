set(folder ${PROJECT_SOURCE_DIR}/examples/unity_shaders)
plumbline_add_golden_tests(unity_shaders SCENES ${folder} GOLDEN ${folder}/golden)
add_test(NAME unity_shaders.sky_is_current COMMAND make_textures --check --examples ${folder}/lagoon)
if(PLUMBLINE_WITH_VULKAN)
    plumbline_device_test(unity_shaders.exact lavapipe plumbline::cli
        ARGUMENTS verify ${folder} --mode exact --device lavapipe)
    set_tests_properties(unity_shaders.exact PROPERTIES LABELS "gpu;long")
endif()

if(PLUMBLINE_WITH_YAML)
    set(project ${PROJECT_SOURCE_DIR}/examples/unity_project)
    plumbline_add_golden_tests(unity_project
        SCENES ${project}/Assets TYPES mat prefab unity GOLDEN ${project}/golden)
endif()
