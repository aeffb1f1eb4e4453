# An object library, so that it compiles beside the other folders and need not wait for their link.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(plumbline_commands OBJECT ${sources})
plumbline_compile_folder(plumbline_commands cli)
target_compile_definitions(plumbline_commands PRIVATE PLUMBLINE_VERSION_TEXT="${PROJECT_VERSION}")

add_executable(plumbline_cli $<TARGET_OBJECTS:plumbline_commands>)
add_executable(plumbline::cli ALIAS plumbline_cli)
set_target_properties(plumbline_cli PROPERTIES OUTPUT_NAME plumbline EXPORT_NAME cli)
plumbline_project_options(plumbline_cli)
target_link_libraries(plumbline_cli PRIVATE plumbline)
