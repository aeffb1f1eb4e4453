#include "mesh/gltf_primitive.h"

#include <algorithm>

#include "mesh/gltf_accessor.h"
#include "mesh/gltf_draco.h"
#include "mesh/skin.h"
#include "mesh/split_vertices.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

// Values of `mode`. Below them are points and lines, and between them is the strip.
constexpr std::size_t kGltfTriangles = 4;
constexpr std::size_t kGltfFan = 6;

std::size_t gltfModeOf(const JsonNode& primitive) {
    const std::size_t mode = gltfSize(primitive, "mode", kGltfTriangles);
    if (mode > kGltfFan) refuseGltf(*primitive.child("mode"), "glTF has no such mode");
    return mode;
}

std::size_t trianglesInMode(std::size_t mode, std::size_t corners) {
    if (mode < kGltfTriangles || corners < 3) return 0;
    return mode == kGltfTriangles ? corners / 3 : corners - 2;
}

/// Which of the primitive's corners make a triangle.
std::array<std::size_t, 3> cornersInMode(std::size_t mode, std::size_t triangle) {
    if (mode == kGltfTriangles) return {3 * triangle, 3 * triangle + 1, 3 * triangle + 2};
    if (mode == kGltfFan) return {0, triangle + 1, triangle + 2};
    return {triangle + triangle % 2, triangle + 1 - triangle % 2, triangle + 2};
}

class GltfPrimitiveReader {
public:
    GltfPrimitiveReader(GltfDocument& document, const JsonNode& primitive)
        : document_(document),
          primitive_(primitive),
          attributes_(gltfRequire(primitive, "attributes")) {}

    Mesh read(const GltfPose& pose) {
        decompress();
        const GltfAccessor positions = accessorOf("POSITION", 3, 3);
        vertexCount_ = positions.count();
        readIndices();
        // Many primitives may share one long accessor, so each takes only its own part.
        vertices_ = renumberByFirstUse(mesh_.indices, vertexCount_);
        if (vertices_.size() > mesh_.triangleCount()) mergeEqualVertices(pose);
        mesh_.positions = gather<3>(positions);
        if (has("NORMAL")) mesh_.normals = gather<3>(accessorOf("NORMAL", 3, 3));
        if (has("NORMAL") && has("TANGENT")) {
            mesh_.tangents = gather<4>(accessorOf("TANGENT", 3, 4), {0, 0, 0, 1});
            for (Vec4& tangent : mesh_.tangents) tangent[3] = tangent[3] < 0 ? -1 : 1;
        }
        for (std::size_t set = 0; set < mesh_.uvs.size(); ++set) readUvs(set);
        readColors();
        morph(pose.morphWeights);
        if (!pose.joints.empty()) skin(pose.joints);
        return std::move(mesh_);
    }

private:
    bool has(const std::string& attribute) const {
        return attributes_.child(attribute).has_value();
    }

    void decompress() {
        constexpr std::string_view kDraco = "KHR_draco_mesh_compression";
        const auto extension = gltfExtension(primitive_, kDraco);
        if (!extension) return;
        // A file that does not require it may hold the same data uncompressed.
        const JsonNode positions = document_.accessors.at(gltfRequire(attributes_, "POSITION"));
        if (!document_.isRequired(kDraco) && positions.child("bufferView")) return;
        dracoIds_ = gltfRequire(*extension, "attributes");
        const FileBytes compressed = document_.viewBytes(gltfRequire(*extension, "bufferView"));
        draco_ = decodeDraco(compressed.view(), document_.reading);
        compressed.countRead(compressed.size());
    }

    GltfAccessor accessorOf(const std::string& attribute, std::size_t fewest, std::size_t most) {
        const JsonNode reference = gltfRequire(attributes_, attribute);
        if (!dracoIds_ || !dracoIds_->child(attribute)) return {document_, reference, fewest, most};
        const DracoAttribute& decoded = draco_.attributes[gltfSize(*dracoIds_, attribute)];
        if (decoded.components < fewest || decoded.components > most) {
            refuseGltf(*dracoIds_, "the compressed data has no fitting " + attribute);
        }
        return {document_.accessors.at(reference), decoded.values, decoded.components};
    }

    void readIndices() {
        const auto reference = primitive_.child("indices");
        if (dracoIds_) {
            mesh_.indices = std::move(draco_.indices);
        } else {
            std::optional<GltfAccessor> indices;
            if (reference) indices.emplace(document_, *reference, 1, 1);
            const std::size_t mode = gltfModeOf(primitive_);
            const std::size_t corners = indices ? indices->count() : vertexCount_;
            if (mode == kGltfTriangles && corners % 3 != 0) {
                document_.reading.warn(
                    "a list of triangles ends in part of one, which is left "
                    "out; export the mesh again");
            }
            mesh_.indices.reserve(3 * trianglesInMode(mode, corners));
            for (std::size_t i = 0; i < trianglesInMode(mode, corners); ++i) {
                for (const std::size_t corner : cornersInMode(mode, i)) {
                    mesh_.indices.push_back(indices ? indices->indexAt(corner)
                                                    : static_cast<std::uint32_t>(corner));
                }
            }
        }
        const auto isPast = [&](std::uint32_t index) { return index >= vertexCount_; };
        if (std::any_of(mesh_.indices.begin(), mesh_.indices.end(), isPast)) {
            refuseGltf(primitive_, "a triangle has an index past the last vertex");
        }
    }

    /// Those that can make one vertex differ from another. One that cannot be read is left out:
    /// either nothing needs it, or whoever does reports it.
    std::vector<GltfAccessor> accessorsOfVertices(const GltfPose& pose) {
        std::vector<GltfAccessor> accessors;
        const auto add = [&](const std::function<GltfAccessor()>& open) {
            try {
                accessors.push_back(open());
            } catch (const InputError&) {
                return;
            }
            if (accessors.back().count() != vertexCount_) accessors.pop_back();
        };
        const auto addAttribute = [&](const std::string& name) {
            if (has(name)) add([&] { return accessorOf(name, 2, 4); });
        };
        for (const char* name : {"POSITION", "NORMAL", "TANGENT", "TEXCOORD_0", "TEXCOORD_1",
                                 "TEXCOORD_2", "TEXCOORD_3", "COLOR", "COLOR_0"}) {
            addAttribute(name);
        }
        for (int set = 0; !pose.joints.empty() && has("JOINTS_" + std::to_string(set)); ++set) {
            addAttribute("JOINTS_" + std::to_string(set));
            addAttribute("WEIGHTS_" + std::to_string(set));
        }
        forEachMorphTarget(pose.morphWeights, [&](const JsonNode& target, float) {
            for (const char* name : {"POSITION", "NORMAL", "TANGENT"}) {
                if (const auto steps = target.child(name))
                    add([&] { return GltfAccessor(document_, *steps, 3, 3); });
            }
        });
        return accessors;
    }

    /// Some exporters give every corner a vertex of its own. Welding would merge those later, but
    /// until then they would take six times the memory.
    void mergeEqualVertices(const GltfPose& pose) {
        std::vector<std::uint32_t> groupOfVertex(vertices_.size());
        std::size_t groups = 1;
        for (const GltfAccessor& accessor : accessorsOfVertices(pose)) {
            const auto valueOf = [&](std::size_t i) { return accessor.at<4>(vertices_[i]); };
            groups = splitVertices<Vec4>(groupOfVertex, groups, valueOf).values.size();
        }
        std::vector<std::uint32_t> merged(renumberByFirstUse(groupOfVertex, groups).size());
        for (std::size_t i = vertices_.size(); i-- > 0;) merged[groupOfVertex[i]] = vertices_[i];
        for (std::uint32_t& index : mesh_.indices) index = groupOfVertex[index];
        vertices_ = std::move(merged);
    }

    void checkCount(const GltfAccessor& accessor) const {
        if (accessor.count() == vertexCount_) return;
        refuseGltf(accessor.json(), "it has " + std::to_string(accessor.count()) + " entries for " +
                                        std::to_string(vertexCount_) + " vertices");
    }

    template <std::size_t kSize>
    std::vector<std::array<float, kSize>> gather(const GltfAccessor& accessor,
                                                 std::array<float, kSize> defaults = {}) const {
        checkCount(accessor);
        std::vector<std::array<float, kSize>> values;
        values.reserve(vertices_.size());
        for (const std::uint32_t vertex : vertices_)
            values.push_back(accessor.at(vertex, defaults));
        return values;
    }

    void readUvs(std::size_t set) {
        const std::string name = "TEXCOORD_" + std::to_string(set);
        if (!has(name)) return;
        const GltfAccessor accessor = accessorOf(name, 2, 4);
        std::vector<Vec2>& uvs = mesh_.uvs[set] = gather<2>(accessor);
        if (!accessor.holdsFloats() &&
            std::count(uvs.begin(), uvs.end(), Vec2{}) == std::ssize(uvs)) {
            document_.reading.warn("its " + name +
                                   " is all zeros, as gltfpack leaves UVs that no texture reads; "
                                   "give the material a texture, and pack the mesh again");
        }
        if (const auto material = primitive_.child("material")) {
            applyTextureTransform(document_, document_.materials.at(*material), set,
                                  !accessor.holdsFloats(), uvs);
        }
        for (Vec2& uv : uvs) uv[1] = 1 - uv[1];  // glTF's v runs down the image.
    }

    void readColors() {
        const char* name = has("COLOR") ? "COLOR" : "COLOR_0";  // The first is glTF 1's.
        if (!has(name)) return;
        try {
            mesh_.colors = gather<4>(accessorOf(name, 3, 4), kWhiteVertex);
        } catch (const InputError& error) {
            document_.reading.warn(std::string("its vertex colours are left out: ") + error.what());
        }
    }

    /// Those whose weight is not 0.
    void forEachMorphTarget(const std::vector<float>& weights,
                            const std::function<void(const JsonNode&, float weight)>& visit) const {
        if (weights.empty()) return;
        const std::vector<JsonNode> targets = gltfList(primitive_, "targets");
        for (std::size_t i = 0; i < std::min(targets.size(), weights.size()); ++i) {
            if (weights[i] != 0) visit(targets[i], weights[i]);
        }
    }

    void morph(const std::vector<float>& weights) {
        forEachMorphTarget(weights, [&](const JsonNode& target, float weight) {
            const auto add = [&](std::string_view attribute, auto& values) {
                const auto reference = target.child(attribute);
                if (!reference || values.empty()) return;
                const std::vector<Vec3> steps = gather<3>({document_, *reference, 3, 3});
                for (std::size_t vertex = 0; vertex < steps.size(); ++vertex) {
                    for (int k = 0; k < 3; ++k) values[vertex][k] += weight * steps[vertex][k];
                }
            };
            add("POSITION", mesh_.positions);
            add("NORMAL", mesh_.normals);
            add("TANGENT", mesh_.tangents);
        });
    }

    void skin(const std::vector<Placement>& placements) {
        std::vector<std::pair<GltfAccessor, GltfAccessor>> sets;  // Of joints and their weights.
        for (int set = 0; has("JOINTS_" + std::to_string(set)); ++set) {
            GltfAccessor joints = accessorOf("JOINTS_" + std::to_string(set), 4, 4);
            checkCount(joints);
            sets.emplace_back(std::move(joints),
                              accessorOf("WEIGHTS_" + std::to_string(set), 4, 4));
            checkCount(sets.back().second);
        }
        applySkin(mesh_, [&](std::size_t vertex) {
            BoneBlend blend;
            for (const auto& [jointAccessor, weightAccessor] : sets) {
                const Vec4 joints = jointAccessor.at<4>(vertices_[vertex]);
                const Vec4 weights = weightAccessor.at<4>(vertices_[vertex]);
                for (int k = 0; k < 4; ++k) {
                    if (weights[k] == 0) continue;
                    if (!(joints[k] >= 0 && joints[k] < static_cast<double>(placements.size()))) {
                        refuseGltf(jointAccessor.json(), "it names a joint that the skin lacks");
                    }
                    blend.add(placements[static_cast<std::size_t>(joints[k])], weights[k]);
                }
            }
            return blend;
        });
    }

    GltfDocument& document_;
    JsonNode primitive_;
    JsonNode attributes_;
    std::optional<JsonNode> dracoIds_;
    DracoMesh draco_;
    std::size_t vertexCount_ = 0;          ///< In the accessors.
    std::vector<std::uint32_t> vertices_;  ///< The accessors' item for each vertex of the mesh.
    Mesh mesh_;
};

}  // namespace

std::int64_t countGltfTriangles(const GltfDocument& document, const JsonNode& primitive) {
    const auto positions = gltfRequire(primitive, "attributes").child("POSITION");
    if (!positions) return 0;
    const JsonNode corners = document.accessors.at(primitive.child("indices").value_or(*positions));
    return std::int64_t(trianglesInMode(gltfModeOf(primitive), gltfSize(corners, "count")));
}

Mesh readGltfPrimitive(GltfDocument& document, const JsonNode& primitive, const GltfPose& pose) {
    return GltfPrimitiveReader(document, primitive).read(pose);
}

}  // namespace plumbline
