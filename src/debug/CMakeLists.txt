plumbline_component(debug)
