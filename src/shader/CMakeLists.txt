plumbline_component(shader)
