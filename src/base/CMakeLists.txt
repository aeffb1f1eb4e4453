find_package(nlohmann_json 3.10 REQUIRED)
plumbline_component(base LIBRARIES ${CMAKE_DL_LIBS} nlohmann_json::nlohmann_json)
plumbline_simd_builds(simd)
list(JOIN simd "," simd_builds)
set_source_files_properties(isa.cpp PROPERTIES
    COMPILE_DEFINITIONS PLUMBLINE_SIMD_BUILDS="${simd_builds}")
