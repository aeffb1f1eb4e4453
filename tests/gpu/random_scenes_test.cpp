// Every bundled shader on inputs that no artist would choose.
#include "device_support.h"
#include "plumbline/base/limits.h"
#include "plumbline/gpu/twins.h"

namespace plumbline::test {
namespace {

class SceneMaker {
public:
    explicit SceneMaker(std::uint64_t seed) : random_(seed) {}

    Scene make(const ShaderInfo& shader, Variant variant) {
        Scene scene;
        scene.width = random_.integer(20, 50);
        scene.height = random_.integer(20, 50);
        scene.time = random_.real(0, 100);
        scene.ambient = {number(0, 1), number(0, 1), number(0, 1)};
        scene.light.rotation = vector(180);
        scene.camera.rotation = vector(15);
        if (oneIn(3)) scene.camera.orthographicSize = 1;
        for (const Mesh& mesh : {planeMesh(), sphereMesh(), cubeMesh(), quadMesh()}) {
            Object& object = addObject(scene, mesh, material(shader, variant));
            object.position = vector(0.8);
            // Unturned, a cube has faces that an orthographic camera sees square on and edge on.
            if (!oneIn(4)) object.rotation = vector(180);
            object.scale = {random_.real(0.5, 2), random_.real(0.5, 2), oneIn(3) ? -1.0 : 1.0};
        }
        return scene;
    }

private:
    bool oneIn(int chances) { return random_.integer(1, chances) == 1; }
    float number(double low, double high) { return static_cast<float>(random_.real(low, high)); }
    Vec3d vector(double reach) {
        return {number(-reach, reach), number(-reach, reach), number(-reach, reach)};
    }
    Vec4 color() { return {number(0, 1), number(0, 1), number(0, 1), number(0, 1)}; }

    std::shared_ptr<const Texture> texture(int layers) {
        const int width = random_.integer(1, 40);
        const int height = random_.integer(1, 40);
        const auto type = static_cast<SampleType>(random_.integer(0, 2));
        std::vector<Image> images(layers);
        for (Image& image : images) {
            image = paintImage(
                width, height, [&](double, double) { return oneIn(8) ? Vec4{} : color(); }, type);
        }
        const TextureSettings settings = {static_cast<TextureType>(random_.integer(0, 2)),
                                          static_cast<Wrap>(random_.integer(0, 2)),
                                          static_cast<Filter>(random_.integer(0, 2)), !oneIn(4)};
        return std::make_shared<const Texture>(images, settings);
    }

    // Toggles keep their defaults, since each value is another program to compile.
    Material material(const ShaderInfo& shader, Variant variant) {
        Material material = {shader.id, variant};
        for (const PropertyInfo& property : shader.properties) {
            if (property.type == PropertyType::Toggle || oneIn(6)) continue;
            PropertyValue& value = material.properties[property.name];
            if (property.isTexture()) {
                value = texture(property.type == PropertyType::Texture2DArray ? 3 : 1);
                material.properties[property.name + "_ST"] =
                    Vec4{number(-3, 3), number(-3, 3), number(0, 1), 0};
            } else if (property.limit) {
                value = number(1, 45);
            } else if (property.type == PropertyType::Float) {
                const Interval range = property.range.value_or(Interval{-0.5f, 2});
                value = oneIn(6) ? 0 : number(range.min, range.max);
            } else {
                value = color();
            }
        }
        return material;
    }

    Random random_;
};

}  // namespace

TEST_CASE("in exact mode no bit of a random scene differs from the CPU's", "[.][scenes]") {
    if (testRenderer() == nullptr) return;
    const char* rounds = std::getenv("PLUMBLINE_TEST_ROUNDS");
    for (const ShaderInfo* shader : allShaders()) {
        if (!gpu::twinFiles().contains(shader->id + ".shader")) continue;
        for (int seed = 0; seed < (rounds == nullptr ? 4 : std::stoi(rounds)); ++seed) {
            CAPTURE(shader->id, seed);
            const Variant variant = seed % 2 == 0 ? Variant::Published : Variant::Corrected;
            CHECK(exactDifferences(SceneMaker(seed).make(*shader, variant)) == 0);
        }
    }
}

TEST_CASE("in exact mode the longest march that a material may ask for has the CPU's bits",
          "[.][scenes]") {
    if (testRenderer() == nullptr) return;
    const auto slope =
        paintTexture(16, [](double u, double) { return grey(u / 8); }, {.mipmaps = true});
    Scene scene = quadScene(
        6, {"pom_depth",
            Variant::Corrected,
            {{"_HeightMap", slope}, {"_ParallaxIteration", float{limits::kMarchLayers}}}});
    scene.objects[0].rotation = {20, 30, 0};
    CHECK(exactDifferences(scene) == 0);
}

}  // namespace plumbline::test
