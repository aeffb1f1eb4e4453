file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/shading_simd.cpp$")
plumbline_component(raster SOURCES ${sources})
plumbline_lane_sources(raster BUILDS simd SOURCES shading_simd.cpp)

plumbline_simd_builds(simd)
list(TRANSFORM simd REPLACE ".+" "PL_HAS_\\0")
list(TRANSFORM simd TOUPPER)
set_source_files_properties(shading.cpp PROPERTIES COMPILE_DEFINITIONS "${simd}")
