file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/handlers.cpp$")
plumbline_component(interpreter SOURCES ${sources})
plumbline_lane_sources(interpreter BUILDS scalar simd SOURCES handlers.cpp)

plumbline_simd_builds(simd)
list(TRANSFORM simd REPLACE ".+" "PL_HAS_\\0")
list(TRANSFORM simd TOUPPER)
target_compile_definitions(plumbline_interpreter PRIVATE ${simd})
