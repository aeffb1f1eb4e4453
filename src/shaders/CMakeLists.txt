file(GLOB sources CONFIGURE_DEPENDS *.cpp)
plumbline_lane_sources(shaders BUILDS scalar debug simd SOURCES ${sources})
set_property(DIRECTORY APPEND PROPERTY COMPILE_DEFINITIONS PL_VERTICES_ON_LANES)
# Plain floats serve traces and small checks, where a quick build matters more than speed.
target_compile_options(plumbline_shaders_scalar PRIVATE -O1)
