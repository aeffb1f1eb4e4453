file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(plumbline_cli ${sources})
add_executable(plumbline::cli ALIAS plumbline_cli)
set_target_properties(plumbline_cli PROPERTIES
    OUTPUT_NAME plumbline EXPORT_NAME cli UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
plumbline_project_options(plumbline_cli)
# The work is done in the library, so optimising more would only slow the build.
target_compile_options(plumbline_cli PRIVATE $<$<CONFIG:Release>:-Og>)
target_compile_definitions(plumbline_cli PRIVATE PLUMBLINE_VERSION_TEXT="${PROJECT_VERSION}")
target_link_libraries(plumbline_cli PRIVATE plumbline)
