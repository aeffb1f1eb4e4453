file(GLOB sources CONFIGURE_DEPENDS *.cpp)
plumbline_lane_sources(shaders BUILDS scalar debug simd SOURCES ${sources})
set_property(DIRECTORY APPEND PROPERTY COMPILE_DEFINITIONS PL_VERTICES_ON_LANES)
