file(GLOB sources CONFIGURE_DEPENDS *.cpp)
plumbline_lane_sources(shaders BUILDS scalar debug simd SOURCES ${sources})
