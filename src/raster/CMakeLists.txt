file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/shading_simd.cpp$")
plumbline_component(raster SOURCES ${sources})
# Loading a vector that was just stored as floats stalls set-up.
target_compile_options(plumbline_raster PRIVATE -fno-tree-slp-vectorize)
plumbline_lane_sources(raster BUILDS simd SOURCES shading_simd.cpp)

plumbline_simd_builds(simd)
list(TRANSFORM simd REPLACE ".+" "PL_HAS_\\0")
list(TRANSFORM simd TOUPPER)
set_source_files_properties(shading.cpp PROPERTIES COMPILE_DEFINITIONS "${simd}")
