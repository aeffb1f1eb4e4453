plumbline_component(debug)
plumbline_embed(plumbline_debug
    page/trace.html page/trace.css page/timeline.js page/source.js page/stepper.js)

file(RELATIVE_PATH bin_to_data ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR})
file(RELATIVE_PATH lib_to_include ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
set_property(SOURCE installed_sources.cpp PROPERTY COMPILE_DEFINITIONS
    PLUMBLINE_BIN_TO_DATA="${bin_to_data}"
    PLUMBLINE_LIB_TO_INCLUDE="${lib_to_include}"
    PLUMBLINE_BUILD_FOLDER="${PROJECT_BINARY_DIR}"
    PLUMBLINE_HEADERS="${PROJECT_SOURCE_DIR}/include"
    PLUMBLINE_SHADER_SOURCES="${PROJECT_SOURCE_DIR}/src/shaders")
