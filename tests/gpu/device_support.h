// The device that the tests run on, and scenes that show a shader's output directly.
#pragma once

#include <cstdlib>
#include <memory>
#include <string>

#include "plumbline/base/error.h"
#include "plumbline/gpu/renderer.h"
#include "plumbline/scene/mesh_shapes.h"
#include "support/catch.h"
#include "support/helpers.h"
#include "support/rendering.h"

namespace plumbline::test {

/// A gamma scene whose orthographic camera Unity's quad fills, if the frame is square.
inline Scene quadScene(int side, Material material) {
    Scene scene;
    scene.width = scene.height = side;
    scene.colorSpace = ColorSpace::Gamma;
    scene.camera.orthographicSize = 0.5;
    addObject(scene, quadMesh(), std::move(material));
    return scene;
}

/// The one that PLUMBLINE_TEST_DEVICE names, under the validation layer if that is installed. Null,
/// with a warning that CTest reads as a skip, if there is none.
inline gpu::Renderer* testRenderer() {
    // Never destroyed: at exit the driver may have gone first.
    static gpu::Renderer* const renderer = []() -> gpu::Renderer* {
        const char* name = std::getenv("PLUMBLINE_TEST_DEVICE");
        gpu::RendererOptions options = {name == nullptr ? "" : name, true};
        const std::string problem = errorOf([&] { const gpu::Renderer attempt(options); });
        options.validate = !contains(problem, "validation layer is not installed");
        if (!options.validate) WARN(problem);
        try {
            return std::make_unique<gpu::Renderer>(options).release();
        } catch (const EnvironmentError& error) {
            WARN("Skipped: no device to test on.\n" << error.what());
            return nullptr;
        }
    }();
    return renderer;
}

inline int exactDifferences(const Scene& scene) {
    return differingPixels(render(scene), testRenderer()->render(scene, gpu::Mode::Exact));
}

}  // namespace plumbline::test
