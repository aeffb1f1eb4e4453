plumbline_component(scene)
