plumbline_component(mesh)
