file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/sampler.cpp$")
plumbline_component(texture SOURCES ${sources})
plumbline_lane_sources(texture BUILDS scalar simd SOURCES sampler.cpp)
