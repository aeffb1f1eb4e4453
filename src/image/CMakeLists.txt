plumbline_component(image)
