// A scene resolved to the floats that shaders read. Both renderers start from here.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "plumbline/base/limits.h"
#include "plumbline/image/frame.h"
#include "plumbline/scene/scene.h"
#include "plumbline/shader/property_binding.h"
#include "plumbline/shader/render_state.h"

namespace plumbline {

class LoadedShader;
struct Environment;

/// One of Scene::reflectionProbes, and the box that an object sees it in.
struct ProbeUse {
    int index = -1;  ///< Negative for the sky, which has no box.
    Vec3 low = {};
    Vec3 high = {};

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads a defaulted <=>.
    friend auto operator<=>(const ProbeUse&, const ProbeUse&) = default;
};

/// What the objects that are drawn with a material ask of it. It is bound once for each use.
struct MaterialUse {
    bool receivesShadows = true;
    bool castsTwoSided = false;
    bool isTransparent = false;           ///< Its queue comes after the sky.
    bool isSky = false;                   ///< It is drawn with the sky's projection.
    std::array<ProbeUse, 2> probes = {};  ///< unity_SpecCube0 and 1.
    float firstProbeWeight = 1;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads a defaulted <=>.
    friend auto operator<=>(const MaterialUse&, const MaterialUse&) = default;
};

struct BoundMaterial {
    std::string name;
    const Material* material = nullptr;
    const ShaderInfo* shader = nullptr;
    std::vector<PropertyBinding> properties;        ///< In the order of ShaderInfo::properties.
    std::shared_ptr<const LoadedShader> file = {};  ///< If the shader is a .shader file.
    MaterialUse use = {};
};

/// Some of Scene::lights, the most important first.
struct LightList {
    std::uint8_t count = 0;
    std::array<std::uint8_t, limits::kObjectLights> indices = {};

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads a defaulted <=>.
    friend auto operator<=>(const LightList&, const LightList&) = default;
};

/// One pass over one object, or over one sub-mesh of it.
struct Draw {
    static constexpr std::size_t kSky = ~std::size_t{0};

    std::size_t object = 0;    ///< In Scene::objects, or kSky.
    std::size_t material = 0;  ///< In DrawList::materials.
    const Mesh* mesh = nullptr;
    std::size_t firstTriangle = 0;
    std::size_t triangleCount = 0;
    ObjectUniforms uniforms;

    std::size_t pass = 0;  ///< Among the shader's.
    RenderState state = {};
    LightList lights = {};    ///< For a ForwardAdd pass, its one light.
    std::size_t copies = 0;   ///< How many of DrawList::copies are made before it.
    bool isFirstPass = true;  ///< Of its object or sub-mesh.
};

/// A texture that is made of the frame so far.
struct FrameCopy {
    enum class Kind {
        Depth,   ///< Of DrawList::depthDraws. It is the first copy, and upright.
        Opaque,  ///< The colour after the opaque queues, upright.
        Grab,    ///< The colour, with v = 0 at the rasterizer's first row.
    };

    Kind kind = Kind::Grab;
    std::string name;  ///< Of the uniform that reads it.
};

/// A square of the shadow map. It is drawn as if it were the whole of a smaller map.
struct ShadowCascade {
    PassUniforms pass;
    Pixel corner = {};  ///< Its top left texel.
    std::vector<Draw> casters = {};
};

/// Points into the scene, which must outlive it. The matrices are those that shaders read, so for
/// RenderTarget::Texture the colour pass's projection is upside down: see `framePixelOf`.
struct DrawList {
    ColorSpace colorSpace = ColorSpace::Linear;
    DepthRange depthRange;
    Vec4 background = {};
    PassUniforms colorPass;
    std::optional<PassUniforms> shadowPass;  ///< If there are shadows, the first cascade's.
    std::vector<BoundMaterial> materials;
    std::vector<Draw> draws;  ///< In the order of drawing.

    std::vector<FrameCopy> copies = {};
    /// If a shader reads the camera's depth texture, the draws that make it beforehand.
    std::vector<Draw> depthDraws = {};
    std::shared_ptr<const Environment> environment = {};
    std::vector<ShadowCascade> cascades = {};  ///< From the nearest.
};

/// Bakes the sky and the probes too. Throws InputError for a scene that `checkScene` refuses.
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
