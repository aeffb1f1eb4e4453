plumbline_component(base LIBRARIES ${CMAKE_DL_LIBS})
target_compile_definitions(plumbline_base PRIVATE PLUMBLINE_SIMD_BUILDS="")
