plumbline_test_folder(hlsl)
plumbline_add_shaders(test_hlsl SIMD SOURCES language_shaders.cpp)

plumbline_add_plugin(test_plugin SOURCES plain_plugin.cpp)
add_library(test_outdated_plugin MODULE outdated_plugin.cpp)
target_link_libraries(test_outdated_plugin PRIVATE plumbline)
plumbline_project_options(test_outdated_plugin)
add_dependencies(test_hlsl test_plugin test_outdated_plugin)
target_compile_definitions(test_hlsl PRIVATE
    PLAIN_PLUGIN="$<TARGET_FILE:test_plugin>" OUTDATED_PLUGIN="$<TARGET_FILE:test_outdated_plugin>")

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    add_test(NAME simd_symbols COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} -DBUILD=${PROJECT_BINARY_DIR}
        -P ${CMAKE_CURRENT_SOURCE_DIR}/simd_symbols.cmake)
endif()
