plumbline_component(hlsl SOURCES invocation.cpp flow_scalar.cpp quad_record.cpp)
plumbline_lane_sources(hlsl BUILDS scalar simd SOURCES transcendental.cpp transposes.cpp)
