// A draw list holds the light of the sky and the probes, which are baked by drawing them. So the
// function that makes one for a scene is defined here, beside the rasterizer.
#include "base/system.h"
#include "plumbline/scene/scene_check.h"
#include "raster/inspection.h"
#include "scene/baked_light.h"

namespace plumbline {

DrawList makeDrawList(const Scene& scene) {
    checkScene(scene);
    const system::ShaderFloatMode floatMode;
    const auto draw = [](const DrawList& list) { return renderInspected(list, {}); };
    return makeDrawList(bakeEnvironment(scene, draw));
}

}  // namespace plumbline
