// An FBX mesh's blend shapes and skin, as they stood when the file was saved.
#include <algorithm>
#include <numeric>

#include "mesh/fbx_geometry.h"
#include "mesh/fbx_transforms.h"
#include "mesh/skin.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

/// What the blend shapes add to each control point. Empty while they add nothing.
struct FbxOffsets {
    std::vector<Vector3> positions;
    std::vector<Vector3> normals;
};

void addFbxShape(const FbxRecord& shape, double weight, std::size_t pointCount, std::int64_t most,
                 FbxOffsets& offsets) {
    if (weight == 0) return;
    const std::vector<std::uint32_t> points = shape["Indexes"].indices(most);
    const auto add = [&](const std::vector<float>& steps, std::vector<Vector3>& sums) {
        sums.resize(pointCount);
        for (std::size_t i = 0; i < points.size() && 3 * i + 2 < steps.size(); ++i) {
            if (points[i] >= pointCount) continue;
            const Vector3 step = {steps[3 * i], steps[3 * i + 1], steps[3 * i + 2]};
            sums[points[i]] = sums[points[i]] + step * weight;
        }
    };
    add(shape["Vertices"].reals(most), offsets.positions);
    add(shape["Normals"].reals(most), offsets.normals);
}

/// A channel passes through its shapes in turn, and is at each when its percentage is that shape's
/// full weight.
void addFbxChannel(const FbxObject& channel, double percent, std::size_t pointCount,
                   std::int64_t most, FbxOffsets& offsets) {
    const std::vector<const FbxObject*> shapes = channel.children("Geometry", "Shape");
    if (shapes.empty() || percent == 0) return;
    std::vector<float> fullWeights = (*channel.record)["FullWeights"].reals(most);
    // Blender writes one for each point that moves.
    if (fullWeights.size() != shapes.size()) fullWeights.assign(shapes.size(), 100);

    std::vector<std::pair<double, const FbxObject*>> stops = {{0, nullptr}};
    for (std::size_t i = 0; i < shapes.size(); ++i) {
        if (std::isfinite(fullWeights[i])) stops.emplace_back(fullWeights[i], shapes[i]);
    }
    if (stops.size() < 2) return;
    std::stable_sort(stops.begin(), stops.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    std::size_t next = 1;
    while (next + 1 < stops.size() && stops[next].first < percent) ++next;
    const auto& [from, before] = stops[next - 1];
    const auto& [to, after] = stops[next];
    const double along = to > from ? (percent - from) / (to - from) : 1;
    if (before != nullptr) addFbxShape(*before->record, 1 - along, pointCount, most, offsets);
    if (after != nullptr) addFbxShape(*after->record, along, pointCount, most, offsets);
}

void applyFbxBlendShapes(FbxMesh& mesh, const FbxDocument& document, const FbxObject& geometry,
                         std::int64_t most) {
    FbxOffsets offsets;
    for (const FbxObject* deformer : geometry.children("Deformer", "BlendShape")) {
        for (const FbxObject* channel : deformer->children("Deformer", "BlendShapeChannel")) {
            const double written = (*channel->record)["DeformPercent"].values()[0].real;
            addFbxChannel(*channel,
                          FbxProperties(*channel->record).number("DeformPercent", written),
                          mesh.pointCount, most, offsets);
        }
    }
    // Version 6 keeps the shapes in the mesh, and their percentages among its properties.
    const FbxProperties percentages = document.propertiesOf(geometry);
    for (const FbxRecord& shape : geometry.record->children) {
        if (shape.name != "Shape") continue;
        addFbxShape(shape, percentages.number(shape.values()[0].text, 0) / 100, mesh.pointCount,
                    most, offsets);
    }

    const auto move = [&](std::vector<Vec3>& values, const std::vector<Vector3>& by) {
        for (std::size_t i = 0; i < values.size() && !by.empty(); ++i) {
            values[i] = (Vector3::of(values[i]) + by[mesh.pointOfVertex[i]]).toVec3();
        }
    };
    move(mesh.surface.positions, offsets.positions);
    move(mesh.surface.normals, offsets.normals);
}

bool usesDualQuaternions(const FbxRecord& skin, std::int64_t most) {
    const std::string_view method = skin["SkinningType"].values()[0].text;
    if (method != "Blend") return method == "DualQuaternion";
    // 3ds Max calls a linear skin a blend with none of them.
    const std::vector<float> shares = skin["BlendWeights"].reals(most);
    return std::any_of(shares.begin(), shares.end(), [](float share) { return share != 0; });
}

/// The file lists each bone's points. This turns that round, to each point's bones.
class FbxSkin {
public:
    struct Bone {
        const FbxRecord* cluster;
        Placement placement;
    };

    FbxSkin(std::vector<Bone> bones, std::size_t pointCount, std::int64_t most)
        : bones_(std::move(bones)), ends_(pointCount + 1) {
        const auto forEachInfluence = [&](const auto& visit) {
            for (std::uint32_t bone = 0; bone < bones_.size(); ++bone) {
                const FbxRecord& cluster = *bones_[bone].cluster;
                const std::vector<std::uint32_t> points = cluster["Indexes"].indices(most);
                const std::vector<float> weights = cluster["Weights"].reals(most);
                for (std::size_t i = 0; i < std::min(points.size(), weights.size()); ++i) {
                    if (points[i] < pointCount) visit(points[i], Influence{bone, weights[i]});
                }
            }
        };
        forEachInfluence([&](std::uint32_t point, Influence) { ++ends_[point + 1]; });
        std::partial_sum(ends_.begin(), ends_.end(), ends_.begin());
        influences_.resize(ends_.back());
        forEachInfluence([&](std::uint32_t point, Influence influence) {
            influences_.at(ends_[point]++) = influence;
        });
    }

    BoneBlend bonesOf(std::size_t point) const {
        BoneBlend blend;
        for (std::size_t i = point > 0 ? ends_[point - 1] : 0; i < ends_[point]; ++i)
            blend.add(bones_[influences_[i].bone].placement, influences_[i].weight);
        return blend;
    }

    bool blendsBones() const {
        for (std::size_t point = 0; point + 1 < ends_.size(); ++point) {
            if (bonesOf(point).hasSeveralBones()) return true;
        }
        return false;
    }

private:
    struct Influence {
        std::uint32_t bone;
        float weight;
    };

    std::vector<Bone> bones_;
    std::vector<Influence> influences_;  ///< Point by point.
    std::vector<std::size_t> ends_;      ///< Of each point's influences.
};

/// `geometric` takes the mesh to its node, and `world` takes that to the file's space.
void applyFbxSkin(FbxMesh& mesh, const FbxObject& deformer, const Placement& geometric,
                  const Placement& world, const FbxWorlds& worlds, std::int64_t most) {
    const Placement toMesh = (world * geometric).inverse();
    std::vector<FbxSkin::Bone> placed;
    for (const FbxObject* cluster : deformer.children("Deformer", "Cluster")) {
        const FbxRecord& record = *cluster->record;
        const std::vector<const FbxObject*> bones = cluster->children("Model");
        const std::vector<float> nodeToBone = record["Transform"].reals(most);
        if (bones.empty() || !worlds.contains(bones[0]) || nodeToBone.size() != 16) continue;
        const Placement bone = toMesh * worlds.at(bones[0]) *
                               Placement::ofColumns(std::span(nodeToBone).first<16>()) * geometric;
        placed.push_back({&record, bone});
    }
    const FbxSkin skin(std::move(placed), mesh.pointCount, most);
    const bool isPosed = applySkin(
        mesh.surface, [&](std::size_t vertex) { return skin.bonesOf(mesh.pointOfVertex[vertex]); });
    // A point with one bone goes to the same place by either method.
    if (isPosed && skin.blendsBones() && usesDualQuaternions(*deformer.record, most)) {
        throw InputError(
            "it is posed by a skin with dual quaternions, which Unity does not have; export it in "
            R"(its bind pose or with a linear skin, or name its "node" to draw it unposed)");
    }
}

}  // namespace

void poseFbxMesh(FbxMesh& mesh, const FbxDocument& document, const FbxObject& geometry,
                 const FbxObject& node, const FbxWorlds& worlds, const ModelReading& reading) {
    applyFbxBlendShapes(mesh, document, geometry, longestFbxArray(reading));
    const std::vector<const FbxObject*> skins = geometry.children("Deformer", "Skin");
    if (skins.empty()) return;
    applyFbxSkin(mesh, *skins[0], fbxGeometricPlacement(document.propertiesOf(node)),
                 worlds.at(&node), worlds, longestFbxArray(reading));
}

}  // namespace plumbline
