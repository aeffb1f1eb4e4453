file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/vertex_batches.cpp$")
plumbline_component(shader SOURCES ${sources})
plumbline_lane_sources(shader BUILDS simd SOURCES vertex_batches.cpp)
