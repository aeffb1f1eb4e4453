#include "load/asset_cache.h"

#include "base/parallel.h"
#include "support/scene_folder.h"

namespace plumbline::test {

TEST_CASE_METHOD(SceneFolder, "scenes share a texture only if its file and settings are the same") {
    cache = makeAssetCache();
    const Scene first = load(kWallScene);
    const auto isShared = [&](const std::string& change) {
        return &wallTexture(load(kWallScene, {change})) == &wallTexture(first);
    };
    write("sub/other", "");
    CHECK(isShared("time=1"));
    CHECK(isShared("textures.a.file=sub/../a.png"));
    CHECK(!isShared("textures.a.wrap=clamp"));
    CHECK(!isShared("color_space=gamma"));
    CHECK(load(kWallScene).objects[0].mesh == first.objects[0].mesh);

    writeTexture("a.png", 8, 8);
    CHECK(wallTexture(load(kWallScene)).width() == 8);
}

TEST_CASE_METHOD(SceneFolder, "the cache drops the least recently used, but never what is in use") {
    const auto sourceOf = [&](int i) {
        return TextureSource{{path() / (std::to_string(i) + ".png")}, {.mipmaps = false}};
    };
    for (int i = 0; i < 200; ++i) writeTexture(std::to_string(i) + ".png", 16, 16);
    constexpr std::size_t kBudget = 20'000;
    AssetCache small(kBudget);
    const auto held = small.texture(sourceOf(0), 1);
    std::vector<std::weak_ptr<const Texture>> seen;
    for (int i = 1; i < 200; ++i) {
        seen.push_back(small.texture(sourceOf(i), 1));
        small.texture(sourceOf(1), 1);
    }
    const auto alive = std::count_if(seen.begin(), seen.end(),
                                     [](const auto& texture) { return !texture.expired(); });
    CHECK(std::size_t(alive) * 16 * 16 * 4 <= kBudget);
    CHECK(!seen.front().expired());
    CHECK(!seen.back().expired());
    CHECK(small.texture(sourceOf(0), 1) == held);
}

TEST_CASE_METHOD(SceneFolder, "threads that load at once get one texture") {
    const auto file = write("s.json", kWallScene);
    const LoadOptions options = {.cache = makeAssetCache()};
    std::vector<Scene> scenes(32);
    parallelFor(scenes.size(), 7,
                [&](std::size_t i, int) { scenes[i] = loadScene(file, options); });
    for (const Scene& scene : scenes) CHECK(&wallTexture(scene) == &wallTexture(scenes[0]));
}

}  // namespace plumbline::test
