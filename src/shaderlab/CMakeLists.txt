file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/(stand_ins|twins).cpp$")
plumbline_component(shaderlab SOURCES ${sources})

# Embedded files are found by their names alone, so no two may share one.
file(GLOB_RECURSE library CONFIGURE_DEPENDS library/*)
plumbline_component(stand_ins SOURCES stand_ins.cpp)
plumbline_embed(plumbline_stand_ins ${library})

file(GLOB twins CONFIGURE_DEPENDS ../shaders/*.shader ../shaders/*.hlsl)
plumbline_component(twins SOURCES twins.cpp)
plumbline_embed(plumbline_twins ${twins})
