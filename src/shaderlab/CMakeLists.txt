file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/twins.cpp$")
plumbline_component(shaderlab SOURCES ${sources})
file(GLOB library CONFIGURE_DEPENDS library/*.hlsl)
plumbline_embed(plumbline_shaderlab ${library})

file(GLOB twins CONFIGURE_DEPENDS ../shaders/*.shader ../shaders/*.hlsl)
plumbline_component(twins SOURCES twins.cpp)
plumbline_embed(plumbline_twins ${twins})
