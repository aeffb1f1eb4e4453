plumbline_component(verify)
