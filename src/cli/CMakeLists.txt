find_package(CLI11 2.1 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(plumbline_cli ${sources})
add_executable(plumbline::cli ALIAS plumbline_cli)
set_target_properties(plumbline_cli PROPERTIES
    OUTPUT_NAME plumbline EXPORT_NAME cli UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(parser.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
plumbline_project_options(plumbline_cli)
# The work is done in the library, so optimising the program only slows the build.
target_compile_options(plumbline_cli PRIVATE -O0)
target_compile_definitions(plumbline_cli PRIVATE PLUMBLINE_VERSION_TEXT="${PROJECT_VERSION}")
target_link_libraries(plumbline_cli PRIVATE plumbline CLI11::CLI11)
if(CMAKE_EXE_LINKER_FLAGS MATCHES allow-shlib-undefined)
    target_link_options(plumbline_cli PRIVATE -Wl,--unresolved-symbols=ignore-all -rdynamic)
endif()
