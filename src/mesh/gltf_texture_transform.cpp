// KHR_texture_transform. It belongs to a material, and a file's materials are not read. But
// gltfpack stores UVs as integers and puts their scale there, and a file may require it.
#include <algorithm>
#include <numbers>

#include "base/text.h"
#include "base/wording.h"
#include "mesh/gltf_primitive.h"
#include "plumbline/base/portable_math.h"

namespace plumbline {
namespace {

constexpr std::string_view kTextureTransform = "KHR_texture_transform";

struct UvTransform {
    std::array<double, 2> offset = {0, 0};
    double radians = 0;
    std::array<double, 2> scale = {1, 1};

    friend bool operator==(const UvTransform&, const UvTransform&) = default;
};

/// Of each texture below `owner` that reads the UV set `set`, with the base colour's first.
void findUvTransforms(const JsonNode& owner, std::size_t set, std::vector<UvTransform>& found) {
    for (const JsonMember& member : owner.members()) {
        if (member.value.kind() != JsonNode::Kind::Object || member.key == "extras") continue;
        if (!member.key.ends_with("Texture")) {
            findUvTransforms(member.value, set, found);
            continue;
        }
        UvTransform transform;
        std::size_t readSet = gltfSize(member.value, "texCoord", 0);
        if (const auto json = gltfExtension(member.value, kTextureTransform)) {
            readSet = gltfSize(*json, "texCoord", readSet);
            if (const auto offset = json->child("offset")) offset->numbers(transform.offset, 2);
            if (const auto scale = json->child("scale")) scale->numbers(transform.scale, 2);
            if (const auto rotation = json->child("rotation"))
                transform.radians = rotation->number();
        }
        if (readSet != set) continue;
        found.insert(member.key == "baseColorTexture" ? found.begin() : found.end(), transform);
    }
}

/// As Unity's tiling and offset, for which v runs up.
std::string tilingAdvice(const UvTransform& transform) {
    if (transform.radians != 0) return "it turns them, so apply it to the UVs before you export";
    const auto text = [](double value) { return shortestText(static_cast<float>(value)); };
    return "to match it, set the texture's _ST to [" + text(transform.scale[0]) + ", " +
           text(transform.scale[1]) + ", " + text(transform.offset[0]) + ", " +
           text(1 - transform.offset[1] - transform.scale[1]) + "]";
}

}  // namespace

void applyTextureTransform(GltfDocument& document, const JsonNode& material, std::size_t set,
                           bool areQuantized, std::vector<Vec2>& uvs) {
    std::vector<UvTransform> transforms;
    findUvTransforms(material, set, transforms);
    const auto moving = std::find_if(transforms.begin(), transforms.end(),
                                     [](const UvTransform& t) { return t != UvTransform(); });
    if (moving == transforms.end()) return;

    const std::string subject =
        "the material " + inQuotes(gltfName(material)) + " has a " + std::string(kTextureTransform);
    if (!areQuantized && !document.isRequired(kTextureTransform)) {
        return document.reading.warn(subject + " for its UVs, which is not applied; " +
                                     tilingAdvice(*moving));
    }
    const UvTransform& transform = transforms[0];
    if (std::count(transforms.begin(), transforms.end(), transform) != std::ssize(transforms)) {
        document.reading.warn(subject +
                              " that differs between its textures, and only the first "
                              "is applied to its UVs; give the others an _ST");
    } else if (!areQuantized) {
        document.reading.warn(subject +
                              " that the file requires, so it is applied to the UVs; "
                              "do not repeat it in an _ST");
    }
    const double degrees = transform.radians * (180 / std::numbers::pi);
    const double sine = portable::sinDegrees(degrees), cosine = portable::cosDegrees(degrees);
    for (Vec2& uv : uvs) {
        const double u = uv[0] * transform.scale[0], v = uv[1] * transform.scale[1];
        uv = {static_cast<float>(cosine * u + sine * v + transform.offset[0]),
              static_cast<float>(cosine * v - sine * u + transform.offset[1])};
    }
}

}  // namespace plumbline
