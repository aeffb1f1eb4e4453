// A scene resolved to the floats that shaders read. Both renderers start from here.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "plumbline/image/frame.h"
#include "plumbline/scene/scene.h"
#include "plumbline/shader/property_binding.h"

namespace plumbline {

class LoadedShader;

struct BoundMaterial {
    std::string name;
    const Material* material = nullptr;
    const ShaderInfo* shader = nullptr;
    std::vector<PropertyBinding> properties;        ///< In the order of ShaderInfo::properties.
    std::shared_ptr<const LoadedShader> file = {};  ///< If the shader is a .shader file.
};

/// One object, or one sub-mesh of it.
struct Draw {
    std::size_t object = 0;    ///< In Scene::objects.
    std::size_t material = 0;  ///< In DrawList::materials.
    const Mesh* mesh = nullptr;
    std::size_t firstTriangle = 0;
    std::size_t triangleCount = 0;
    ObjectUniforms uniforms;
};

/// Points into the scene, which must outlive it. The matrices are those that shaders read, so for
/// RenderTarget::Texture the colour pass's projection is upside down: see `framePixelOf`.
struct DrawList {
    ColorSpace colorSpace = ColorSpace::Linear;
    DepthRange depthRange;
    Vec4 background = {};
    PassUniforms colorPass;
    std::optional<PassUniforms> shadowPass;  ///< If the light casts shadows.
    std::vector<BoundMaterial> materials;
    std::vector<Draw> draws;
};

/// Throws InputError for a scene that `checkScene` refuses.
DrawList makeDrawList(const Scene& scene);

/// True for the colour pass of a RenderTarget::Texture.
inline bool isUpsideDown(const ViewUniforms& view) { return view.projection[1][1] < 0; }

/// From a pixel as the rasterizer and SV_Position count it to the same pixel of the upright Frame.
/// It is its own inverse.
inline Pixel framePixelOf(Pixel pixel, const ViewUniforms& view) {
    return {pixel.x, isUpsideDown(view) ? view.height - 1 - pixel.y : pixel.y};
}

/// Front faces reach the rasterizer clockwise, unless either the object or the view is mirrored.
inline bool hasAnticlockwiseFronts(const Draw& draw, const ViewUniforms& view) {
    return (draw.uniforms.oddNegativeScale < 0) != isUpsideDown(view);
}

/// What a shader gets for `property`: the material's value or the default, converted for the
/// colour space. Throws InputError if the value is of another kind.
PropertyBinding bindProperty(const PropertyInfo& property, const Material& material,
                             ColorSpace colorSpace);

}  // namespace plumbline
