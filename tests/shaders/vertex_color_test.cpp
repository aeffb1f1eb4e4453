// Vertex colours in a C++ shader.
#include "plumbline/debug/trace.h"
#include "wall.h"

namespace plumbline::test {

TEST_CASE("a C++ shader reads each vertex's colour, or white") {
    // The plane's 121 vertices are more than the vertex stage takes at once.
    Mesh mesh = planeMesh();
    const auto sceneOf = [&] {
        Scene scene = wallScene("painted", {}, mesh);
        scene.objects[0].rotation = {-90, 0, 0};
        scene.objects[0].scale = {0.25, 0.25, 0.25};
        return scene;
    };
    CHECK(render(sceneOf()).colorAt(3, 3) == Vec4{1, 1, 1, 1});

    for (const Vec3& p : mesh.positions) mesh.colors.push_back({p[0] / 4, p[2] / 4, 0.5f, 0.25f});
    const Scene scene = sceneOf();
    const Frame frame = render(scene);
    CHECK(worstOver(scene, [&](int x, int y) {
              const Vec3d seen = rayThrough(scene, x, y).atZ(0);
              const Vec4 color = frame.colorAt(x, y);
              return std::hypot(color[0] - seen[0], color[1] - seen[1], color[3] - 0.25);
          }) < 1e-3);
    CHECK(traceVertex(scene, 0, 100).outputs.back().value.back() == 0.25f);
}

}  // namespace plumbline::test
