file(GLOB sources CONFIGURE_DEPENDS make_textures/*.cpp)
add_executable(make_textures ${sources})
plumbline_project_options(make_textures)
set_target_properties(make_textures PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(make_textures PRIVATE plumbline)
add_test(NAME textures_are_current
         COMMAND make_textures --check ${PROJECT_SOURCE_DIR}/scenes/textures)

if(PLUMBLINE_WITH_VULKAN)
    add_executable(compile_shader compile_shader.cpp)
    plumbline_project_options(compile_shader)
    target_link_libraries(compile_shader PRIVATE plumbline)
endif()
