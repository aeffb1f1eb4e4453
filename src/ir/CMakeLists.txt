plumbline_component(ir)
