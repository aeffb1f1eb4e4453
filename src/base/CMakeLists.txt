find_package(nlohmann_json 3.10 REQUIRED)
plumbline_component(base LIBRARIES ${CMAKE_DL_LIBS} nlohmann_json::nlohmann_json)
target_compile_definitions(plumbline_base PRIVATE PLUMBLINE_SIMD_BUILDS="")
