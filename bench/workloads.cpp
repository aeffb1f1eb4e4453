#include "workloads.h"

#include <cmath>
#include <functional>
#include <map>
#include <numbers>

#include "base/json.h"
#include "base/wording.h"
#include "plumbline/base/files.h"
#include "plumbline/gpu/twins.h"
#include "plumbline/image/image_file.h"
#include "plumbline/shader/shader_info.h"
#include "plumbline/texture/cone_map.h"
#include "plumbline/texture/sampler.h"
#include "plumbline/texture/texture.h"

namespace plumbline::bench {
namespace {

constexpr int kTextureSide = 1024;
constexpr double kTileSide = 0.5;

Json numbers(std::initializer_list<double> values) { return Json::array(values); }

/// One of the gallery's textures, tiled and resampled to kTextureSide.
Image enlarged(const std::string& name, int channels) {
    const Image source = readImage(pathFromUtf8(PLUMBLINE_SCENES) / "textures" / (name + ".png"));
    const Texture texture(source, {.type = TextureType::Data, .mipmaps = false});
    const int repeats = std::max(1, kTextureSide / std::max(source.width(), source.height()));
    const float scale = static_cast<float>(repeats) / kTextureSide;
    Image image(kTextureSide, kTextureSide, channels, SampleType::Unorm8);
    for (int y = 0; y < kTextureSide; ++y) {
        for (int x = 0; x < kTextureSide; ++x) {
            const hlsl::float2 uv = (hlsl::float2(float(x), float(y)) + 0.5f) * scale;
            const hlsl::float4 c = hlsl::filterTexture(texture.layout(), uv, nullptr, nullptr);
            image.setRgba(x, kTextureSide - 1 - y, {c.x, c.y, c.z, c.w});
        }
    }
    return image;
}

Json texturesIn(const std::string& folder) {
    const auto file = [&](const char* name) { return folder + name + ".png"; };
    const auto texture = [&](const char* name, const char* type) {
        return Json::object({{"file", file(name)}, {"type", type}});
    };
    const std::array layers = {file("grass"), file("dirt"), file("scree"), file("cobbles")};
    return Json::object({{"albedo", texture("cobbles", "color")},
                         {"detail", texture("dirt", "color")},
                         {"cutout", texture("card_figure", "color")},
                         {"normal", texture("cobbles_normal", "normal")},
                         {"height", texture("cobbles_height", "data")},
                         {"splat", texture("valley_splat", "data")},
                         {"cones", texture("cones", "data").set("mipmaps", false)},
                         {"layers", Json::object({{"files", Json::array(layers)}})}});
}

/// Every texture is set, and marches have the lengths that their authors' materials give them.
Json materialFor(const std::string& shader) {
    static const std::map<std::string, Json> values = {{"_MainTex", "albedo"},
                                                       {"_NormalMap", "normal"},
                                                       {"_HeightMap", "height"},
                                                       {"_DepthMap", "height"},
                                                       {"_RCSMTex", "cones"},
                                                       {"_RampTex", "detail"},
                                                       {"_LightMap", "detail"},
                                                       {"_DetailMap", "detail"},
                                                       {"_MaskMap", "height"},
                                                       {"_TerrainArray", "layers"},
                                                       {"_SplatMap", "splat"},
                                                       {"_Frame", "cutout"},
                                                       {"_ParallaxMap", "cutout"},
                                                       {"_ParallaxMap2", "albedo"},
                                                       {"_P2NoiseMap", "height"},
                                                       {"_BackgroundMap", "detail"},
                                                       {"_Depth", -0.1},
                                                       {"_Depth2", -0.3},
                                                       {"_Scale", 10},
                                                       {"_HeightScale", 0.03},
                                                       {"_MinLayerNum", 26.6},
                                                       {"_MaxLayerNum", 82.5},
                                                       {"_ParallaxIntensity", 0.03}};
    Json properties = Json::object();
    for (const PropertyInfo& property : findShader(shader)->properties) {
        const auto value = values.find(property.name);
        if (value != values.end()) properties.set(property.name, value->second);
    }
    if (shader == "rcsm_depth") properties.set("_ParallaxIntensity", 0.17);  // It is squared (D14).
    if (findShader(shader)->findProperty("_Tiling") != nullptr) {
        properties.set("_Tiling", shader.starts_with("stochastic") ? 1 : 1 / kTileSide);
    }
    return Json::object({{"shader", shader}, {"properties", properties}});
}

Json sceneOf(const std::string& shader, int width, int height, const Json& objects,
             const std::string& textureFolder = "") {
    return Json::object({{"size", Json::array(std::array{width, height})},
                         {"camera", Json::object({{"position", numbers({0, 0.75, -0.7})},
                                                  {"look_at", numbers({0, 0, -0.1})},
                                                  {"fov", 40},
                                                  {"near", 0.1},
                                                  {"far", 20}})},
                         {"textures", texturesIn(textureFolder)},
                         {"materials", Json::object({{"main", materialFor(shader)}})},
                         {"objects", objects}});
}

Json listOf(int count, const std::function<Json(int)>& item) {
    Json list = Json::array();
    for (int i = 0; i < count; ++i) list.push(item(i));
    return list;
}

/// `layers` floors, the lowest first. Each is tiled with quads, since the parallax shaders take no
/// tiling. At 1920x1080 a pixel spans one to three texels, so trilinear filtering reads two levels.
Json floors(int layers, double turnDegrees = 12) {
    constexpr int kTiles = 6;
    const double cosine = std::cos(turnDegrees * std::numbers::pi / 180);
    const double sine = std::sin(turnDegrees * std::numbers::pi / 180);
    return listOf(layers * kTiles * kTiles, [&](int index) {
        const int layer = index / (kTiles * kTiles);
        const double x = (index % kTiles - 2.5) * kTileSide;
        const double z = (index / kTiles % kTiles - 2.5) * kTileSide;
        return Json::object(
            {{"mesh", "quad"},
             {"material", "main"},
             {"position", numbers({x * cosine + z * sine, layer * 0.001, z * cosine - x * sine})},
             {"rotation", numbers({90, turnDegrees, 0})},
             {"scale", numbers({kTileSide, kTileSide, kTileSide})}});
    });
}

Json ballAt(int index) {
    const int row = index / 40;
    return Json::object({{"mesh", "sphere"},
                         {"material", "main"},
                         {"position", numbers({(index % 40 - 19.5) * 0.03, 0, row * 0.035 - 0.42})},
                         {"scale", numbers({0.04, 0.04, 0.04})}});
}

/// Eight half-transparent layers, each blended over the one below.
constexpr std::string_view kBlendedShader = R"(Shader "Blended" {
    Properties { _MainTex ("Albedo", 2D) = "white" {} }
    SubShader {
        Tags { "Queue" = "Transparent" }
        CGPROGRAM
        #pragma surface surf Lambert alpha:fade
        sampler2D _MainTex;
        struct Input { float2 uv_MainTex; };
        void surf(Input input, inout SurfaceOutput surface) {
            surface.Albedo = tex2D(_MainTex, input.uv_MainTex).rgb;
            surface.Alpha = 0.5;
        }
        ENDCG
    }
})";

/// Octaves of value noise in a loop that each pixel leaves in its own time, 3x3 Voronoi cells, and
/// a branch.
constexpr std::string_view kArithmeticShader = R"(Shader "Arithmetic" {
    SubShader { Pass {
        CGPROGRAM
        #pragma vertex vert_img
        #pragma fragment frag
        #include "UnityCG.cginc"

        float2 hash(float2 cell) {
            float3 mixed = frac(cell.xyx * float3(0.1137, 0.1379, 0.0971));
            mixed += dot(mixed, mixed.yzx + 19.7);
            return frac((mixed.xx + mixed.yz) * mixed.zy);
        }

        float valueNoise(float2 at) {
            float2 cell = floor(at);
            float2 t = frac(at);
            t = t * t * (3 - 2 * t);
            return lerp(lerp(hash(cell).x, hash(cell + float2(1, 0)).x, t.x),
                        lerp(hash(cell + float2(0, 1)).x, hash(cell + 1).x, t.x), t.y);
        }

        float nearestPoint(float2 at) {
            float nearest = 8;
            for (int y = -1; y <= 1; ++y) {
                for (int x = -1; x <= 1; ++x) {
                    float2 offset = float2(x, y) + hash(floor(at) + float2(x, y)) - frac(at);
                    nearest = min(nearest, dot(offset, offset));
                }
            }
            return sqrt(nearest);
        }

        float4 frag(v2f_img input) : SV_Target {
            float2 at = input.uv * 4;
            float cloud = 0;
            for (float size = 0.5; size > 0.01; size *= 0.5) {
                cloud += size * valueNoise(at / size);
                if (cloud > 0.6) break;
            }
            float cells = nearestPoint(at * 2 + cloud);
            float3 color = cloud * float3(0.9, 0.6, 0.4);
            if (cells < 0.3) color = lerp(float3(0.1, 0.3, 0.8), color, smoothstep(0.1, 0.3, cells));
            return float4(color, 1);
        }
        ENDCG
    } }
})";

Json withMaterial(Json scene, const Json& material) {
    return scene.set("materials", Json::object({{"main", material}}));
}

Json blendedScene() {
    return withMaterial(sceneOf("normal_map", 1920, 1080, floors(8)),
                        Json::object({{"shader", "blended.shader"},
                                      {"properties", Json::object({{"_MainTex", "albedo"}})}}));
}

/// Unity's Standard shader draws its base pass, and then adds a pass for each of three lights.
Json multiPassScene() {
    const Json properties = Json::object({{"_MainTex", "albedo"}, {"_BumpMap", "normal"}});
    const Json material = Json::object({{"shader", "Standard"},
                                        {"keywords", Json::array().push("_NORMALMAP")},
                                        {"properties", properties}});
    const Json lights = listOf(3, [](int index) {
        return Json::object({{"position", numbers({0.5 * index - 0.5, 0.3, 0})}, {"range", 3}});
    });
    return withMaterial(sceneOf("normal_map", 1920, 1080, floors(1)), material)
        .set("lights", lights);
}

Workload save(const std::filesystem::path& folder, const std::string& name, const Json& scene) {
    const std::filesystem::path file = folder / (name + ".json");
    writeFile(file, scene.dump());
    return {name, file};
}

}  // namespace

Workshop::Workshop(std::filesystem::path folder) : folder_(std::move(folder)) {
    if (std::filesystem::exists(folder_ / "cones.png")) return;
    for (const auto& [name, channels] : {std::pair{"cobbles", 3},
                                         {"cobbles_normal", 3},
                                         {"cobbles_height", 1},
                                         {"grass", 3},
                                         {"dirt", 3},
                                         {"scree", 3},
                                         {"card_figure", 4},
                                         {"valley_splat", 4}}) {
        writeImage(folder_ / (std::string(name) + ".png"), enlarged(name, channels));
    }
    writeImage(folder_ / "cones.png", bakeConeMap(readImage(folder_ / "cobbles_height.png")));
}

std::filesystem::path Workshop::shaderFile(const std::string& shader) const {
    for (const auto& [name, text] : gpu::twinFiles()) writeFile(folder_ / "shaders" / name, text);
    return folder_ / "shaders" / (shader + ".shader");
}

Workload Workshop::floor(const std::string& shader, int width, int height) const {
    const Json scene = sceneOf(shader, width, height, floors(1));
    return {shader, save(folder_, shader + "_" + sizeText(width, height), scene).scene};
}

Workload Workshop::terrain(int cells, int width, int height) const {
    const Json mesh = Json::object({{"heightmap", "cobbles_height.png"},
                                    {"size", numbers({1.7, 0.01, 1.1})},
                                    {"resolution", cells}});
    const Json object =
        Json::object({{"mesh", mesh}, {"material", "main"}, {"position", numbers({0, 0, 0.05})}});
    return save(folder_, "terrain_" + std::to_string(cells) + "_" + sizeText(width, height),
                sceneOf("normal_map", width, height, Json::array().push(object)));
}

std::vector<Workload> Workshop::shaders() const {
    std::vector<Workload> workloads;
    for (const ShaderInfo* shader : allShaders()) {
        workloads.push_back(floor(shader->id, 1920, 1080));
    }
    return workloads;
}

std::vector<Workload> Workshop::stress() const {
    Json ballsOnFloor = floors(1);
    for (int ball = 0; ball < 1000; ball += 23) ballsOnFloor.push(ballAt(ball));
    Json shadows = sceneOf("triplanar", 1920, 1080, ballsOnFloor);
    shadows.set("light", Json::object({{"shadows", "soft"}, {"shadow_distance", 3}}));
    writeFile(folder_ / "blended.shader", kBlendedShader);
    return {
        {"million_triangles", terrain(708, 1920, 1080).scene},
        save(folder_, "overdraw_16", sceneOf("normal_map", 1920, 1080, floors(16))),
        save(folder_, "overdraw_pom_4", sceneOf("pom_depth", 1920, 1080, floors(4))),
        save(folder_, "thousand_objects", sceneOf("normal_map", 1920, 1080, listOf(1000, ballAt))),
        save(folder_, "soft_shadows", shadows),
        save(folder_, "soft_shadows_msaa_4", shadows.set("msaa", 4)),
        save(folder_, "blended_8", blendedScene()),
        save(folder_, "four_passes", multiPassScene())};
}

Workload Workshop::arithmetic() const {
    writeFile(folder_ / "arithmetic.shader", kArithmeticShader);
    return save(folder_, "arithmetic",
                withMaterial(sceneOf("unlit", 1920, 1080, floors(1)),
                             Json::object({{"shader", "arithmetic.shader"}})));
}

std::filesystem::path Workshop::smallScenes(int count) const {
    const std::vector<const ShaderInfo*> shaders = allShaders();
    for (int i = 0; i < count; ++i) {
        save(folder_ / "small", "scene_" + std::to_string(i),
             sceneOf(shaders[i % shaders.size()]->id, 256, 256, floors(1, i * 3.0), "../"));
    }
    return folder_ / "small";
}

}  // namespace plumbline::bench
