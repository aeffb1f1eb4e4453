#include "scene/draw_order.h"

#include <algorithm>
#include <functional>
#include <set>
#include <utility>

#include "scene/engine_values.h"
#include "scene/material_passes.h"
#include "scene/shadow_frustum.h"
#include "scene/sky_draw.h"
#include "scene/transforms.h"

namespace plumbline {
namespace {

class DrawOrder {
public:
    DrawOrder(DrawList& list, PlacedObjects& placed)
        : list_(list),
          environment_(*list.environment),
          placed_(placed),
          camera_(placementOf(environment_.scene.camera)) {
        const Shadows shadows = shadowsCastBy(list.materials, list.colorPass.shadow.mode);
        for (BoundMaterial& material : list.materials) {
            materials_.push_back(passesOf(material, environment_, shadows));
            material.use.isTransparent = materials_.back().queue > kLastOpaqueQueue;
        }
    }

    void arrange() {
        std::vector<Draw> parts = std::exchange(list_.draws, {});
        const auto queueOf = [&](const Draw& part) { return materials_[part.material].queue; };
        const auto byQueue = [&](const Draw& a, const Draw& b) { return queueOf(a) < queueOf(b); };
        if (!std::is_sorted(parts.begin(), parts.end(), byQueue))
            std::stable_sort(parts.begin(), parts.end(), byQueue);
        const auto transparent = std::partition_point(
            parts.begin(), parts.end(),
            [&](const Draw& part) { return queueOf(part) <= kLastOpaqueQueue; });

        const bool needsDepth = anyMaterial(&MaterialPasses::readsDepthTexture);
        if (needsDepth)
            list_.copies.push_back({FrameCopy::Kind::Depth, std::string(kCameraDepthTexture)});
        list_.draws.reserve(parts.size() + 1);  // With room for the sky.
        if (list_.cascades.size() == 1) list_.cascades[0].casters.reserve(parts.size());
        std::for_each(parts.begin(), transparent, [&](const Draw& part) { addPasses(part); });
        if (needsDepth) chooseDepthDraws();
        addSkyDraws(list_);
        if (anyMaterial(&MaterialPasses::readsOpaqueTexture))
            list_.copies.push_back({FrameCopy::Kind::Opaque, std::string(kCameraOpaqueTexture)});

        std::vector<std::tuple<int, double, const Draw*>> backToFront;
        for (auto part = transparent; part != parts.end(); ++part)
            backToFront.emplace_back(queueOf(*part), -distanceTo(*part), &*part);
        std::sort(backToFront.begin(), backToFront.end());
        for (const auto& [queue, distance, part] : backToFront) addPasses(*part);
    }

private:
    bool anyMaterial(bool MaterialPasses::*property) const {
        return std::any_of(materials_.begin(), materials_.end(), std::mem_fn(property));
    }

    void addPasses(Draw draw) {
        const MaterialPasses& material = materials_[draw.material];
        const LightList lights = material.takesMoreLights ? lightsOn(draw) : LightList();
        const CastShadows casting = environment_.scene.objects[draw.object].castShadows;
        if (casting != CastShadows::Off && !material.isCasterDisabled) addCaster(draw, lights);
        if (casting == CastShadows::ShadowsOnly) return;

        const auto add = [&](const LightList& own) {
            draw.state = material.passes[draw.pass].state;
            draw.lights = own;
            draw.copies = list_.copies.size();
            list_.draws.push_back(draw);
            draw.isFirstPass = false;
        };
        for (; draw.pass < material.passes.size(); ++draw.pass) {
            const MaterialPass& pass = material.passes[draw.pass];
            if (pass.isDisabled) continue;
            if (pass.role == ShaderPass::Role::Grab) {
                // One with a name of its own is made once in a frame.
                if (pass.grabName == "_GrabTexture" || grabbed_.insert(pass.grabName).second)
                    list_.copies.push_back({FrameCopy::Kind::Grab, pass.grabName});
            } else if (pass.role == ShaderPass::Role::ForwardAdd) {
                for (int i = 0; i < lights.count; ++i) add({1, {lights.indices[i]}});
            } else {
                add(lights);
            }
        }
    }

    /// Adds the draw to the casters of each cascade that its bounds reach.
    void addCaster(Draw draw, const LightList& lights) {
        draw.lights = lights;
        const bool isCulled = list_.cascades.size() > 1;
        const Box bounds = isCulled ? placed_.boundsOf(draw.object) : Box();
        for (ShadowCascade& cascade : list_.cascades) {
            if (!isCulled || mayShadeView(bounds, cascade.pass.view))
                cascade.casters.push_back(draw);
        }
    }

    /// The opaque draws that can change the depth, with their colour left out.
    void chooseDepthDraws() {
        for (Draw draw : list_.draws) {
            const bool shows =
                draw.state.writesDepth && materials_[draw.material].showsInDepthTexture;
            if (!shows && !draw.state.usesStencil()) continue;
            draw.state.writesDepth = shows;
            draw.state.color = draw.state.alpha = {};
            draw.state.colorMask = RenderState().colorMask;
            draw.copies = 0;
            list_.depthDraws.push_back(draw);
        }
    }

    /// To the centre of its bounds: straight from a perspective camera, or along the view.
    double distanceTo(const Draw& draw) {
        const Vec3d away = placed_.boundsOf(draw.object).centre() - camera_.position;
        return list_.colorPass.view.orthographic ? dot(away, camera_.forward()) : lengthOf(away);
    }

    /// The lights whose range reaches the draw's bounds, from the brightest at their centre.
    LightList lightsOn(const Draw& draw) {
        if (environment_.lights.empty()) return {};
        const Box bounds = placed_.boundsOf(draw.object);
        std::vector<std::pair<double, std::uint8_t>> reaching;
        for (std::size_t i = 0; i < environment_.lights.size(); ++i) {
            const LightValues& light = environment_.lights[i];
            double brightness = std::max({light.color[0], light.color[1], light.color[2]});
            if (light.type != AdditionalLight::Type::Directional) {
                const Vec3d at = {light.position[0], light.position[1], light.position[2]};
                const double reach = double{light.range} * light.range;
                if (squaredLength(minOf(maxOf(at, bounds.low), bounds.high) - at) > reach) continue;
                brightness /= 1 + 25 * squaredLength(bounds.centre() - at) / reach;
            }
            reaching.emplace_back(-brightness, static_cast<std::uint8_t>(i));
        }
        std::sort(reaching.begin(), reaching.end());
        LightList lights;
        for (const auto& [brightness, index] : reaching) {
            if (lights.count < lights.indices.size()) lights.indices[lights.count++] = index;
        }
        return lights;
    }

    DrawList& list_;
    const Environment& environment_;
    PlacedObjects& placed_;
    const Placement camera_;
    std::vector<MaterialPasses> materials_;
    std::set<std::string> grabbed_;
};

}  // namespace

void orderDraws(DrawList& list, PlacedObjects& placed) { DrawOrder(list, placed).arrange(); }

}  // namespace plumbline
