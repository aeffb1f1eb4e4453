plumbline_component(compiler)
file(GLOB prelude CONFIGURE_DEPENDS prelude/*.hlsl)
plumbline_embed(plumbline_compiler ${prelude})
