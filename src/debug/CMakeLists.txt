plumbline_component(debug)

file(RELATIVE_PATH bin_to_data ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR})
set_source_files_properties(installed_sources.cpp PROPERTIES COMPILE_DEFINITIONS
    "PLUMBLINE_BIN_TO_DATA=\"${bin_to_data}\";PLUMBLINE_SHADER_SOURCES=\"${PROJECT_SOURCE_DIR}/src/shaders\"")
