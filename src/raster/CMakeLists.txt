plumbline_component(raster)
# Loading a vector that was just stored as floats stalls set-up.
target_compile_options(plumbline_raster PRIVATE -fno-tree-slp-vectorize)
plumbline_name_simd_builds(lane_routines.cpp)

file(GLOB sources CONFIGURE_DEPENDS simd/*.cpp)
plumbline_lane_sources(raster BUILDS simd SOURCES ${sources})
