// An FBX file's tree of nodes, as a Model.
#include <memory>

#include "base/text.h"
#include "mesh/fbx_geometry.h"
#include "mesh/fbx_transforms.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

/// What a mesh needs when it is decoded, later.
struct FbxContents {
    FbxContents(const FileBytes& bytes, const std::filesystem::path& file)
        : document(bytes, file) {}

    FbxDocument document;
    FbxWorlds worlds;
};

class FbxModelBuilder {
public:
    FbxModelBuilder(const FileBytes& bytes, ModelReading& reading)
        : contents_(std::make_shared<FbxContents>(bytes, reading.file)), reading_(reading) {}

    Model build() {
        const FbxDocument& document = contents_->document;
        const FbxProperties settings = document.settings();
        toScene_ = fbxAxesAndUnit(settings);
        const double unit = model_.unit = fbxUnitOf(settings);
        toMetres_ = Placement::scaling({unit, unit, unit});
        if (!settings.has("UnitScaleFactor")) {
            reading_.warn("this " + fbxVersionText(document.version()) +
                          R"( file names no unit, so it is read as centimetres; if it is too )"
                          R"(small, give the object a "scale")");
        }

        model_.materialNames = {"DefaultMaterial"};
        awaitChildren(document.root(), kNoNode);
        while (!waiting_.empty()) {
            const Waiting next = waiting_.back();
            waiting_.pop_back();
            addNode(next);
        }
        return std::move(model_);
    }

private:
    struct Waiting {
        const FbxObject* object;
        std::size_t parent;
        bool isCoarserLevel;
    };

    void awaitChildren(const FbxObject& object, std::size_t node) {
        const std::vector<const FbxObject*> children = object.children("Model");
        for (std::size_t i = children.size(); i-- > 0;) {
            waiting_.push_back({children[i], node, object.kind == "LodGroup" && i > 0});
        }
    }

    void addNode(const Waiting& waiting) {
        const FbxObject& object = *waiting.object;
        const FbxProperties properties = contents_->document.propertiesOf(object);
        const bool isTop = waiting.parent == kNoNode;
        const FbxFrame frame = fbxFrameOf(properties, isTop ? FbxFrame() : frames_[waiting.parent]);
        // A node has one parent. Taking the first also ends any cycle.
        if (!contents_->worlds.try_emplace(&object, frame.world).second) return;

        const bool isCoarser = waiting.isCoarserLevel || (!isTop && coarser_[waiting.parent]);
        const bool inheritsHiding = !isTop && model_.nodes[waiting.parent].hidden &&
                                    properties.number("Visibility Inheritance", 1) != 0;
        const bool hidden = isCoarser || inheritsHiding || properties.number("Visibility", 1) == 0;
        const std::size_t node = model_.nodes.size();
        const Placement fromPivot = Placement::moving(properties.vector("RotationPivot") * -1);
        model_.nodes.push_back({.name = object.name,
                                .parent = waiting.parent,
                                .hidden = hidden,
                                .world = toScene_ * frame.world * (toMetres_ * fromPivot).inverse(),
                                .ownScale = properties.vector("Lcl Scaling", {1, 1, 1})});
        frames_.push_back(frame);
        coarser_.push_back(isCoarser);

        const Placement geometric = fbxGeometricPlacement(properties);
        for (const FbxObject* geometry : geometriesOf(object)) {
            model_.instances.push_back({node, meshOf(*geometry, object),
                                        toScene_ * frame.world * geometric,
                                        toMetres_ * fromPivot * geometric, materialsOf(object)});
        }
        if (!hidden && reading_.node.empty() &&
            (object.kind.ends_with("NurbsSurface") || object.kind == "Nurb" ||
             object.kind == "Patch")) {
            reading_.warn("the node " + inQuotes(object.name) +
                          " is a curved surface, and is left out; convert it to polygons");
        }
        awaitChildren(object, node);
    }

    static std::vector<const FbxObject*> geometriesOf(const FbxObject& node) {
        if (node.meshHolder != nullptr) return {node.meshHolder};
        return node.children("Geometry", "Mesh");
    }

    std::vector<std::size_t> materialsOf(const FbxObject& node) {
        std::vector<std::size_t> materials = {0};
        for (const FbxObject* material : node.children("Material")) {
            const auto [entry, isNew] =
                materials_.try_emplace(material, model_.materialNames.size());
            if (isNew) {
                model_.materialNames.push_back(material->name);
                model_.materialColors[material->name] = contents_->document.propertiesOf(*material)
                                                            .vector("DiffuseColor", {0.8, 0.8, 0.8})
                                                            .toVec3();
            }
            materials.push_back(entry->second);
        }
        return materials;
    }

    /// Nodes share a mesh unless it has a skin, whose result depends on where the node is.
    std::size_t meshOf(const FbxObject& geometry, const FbxObject& node) {
        const auto [entry, isNew] = meshes_.try_emplace(&geometry, model_.meshes.size());
        const bool hasSkin = !geometry.children("Deformer", "Skin").empty();
        if (!isNew && !hasSkin) return entry->second;
        const std::int64_t triangles = isNew ? countFbxTriangles(*geometry.record, reading_)
                                             : model_.meshes[entry->second].triangleCount;
        model_.meshes.push_back({triangles,
                                 [contents = contents_, &geometry, &node, &reading = reading_] {
                                     return decode(*contents, geometry, node, reading);
                                 },
                                 hasSkin, !geometry.children("Deformer", "BlendShape").empty()});
        return model_.meshes.size() - 1;
    }

    static std::vector<ModelPart> decode(const FbxContents& contents, const FbxObject& geometry,
                                         const FbxObject& node, ModelReading& reading) {
        const FbxRecord& record = *geometry.record;
        if (record["Smoothness"].values()[0].integer >= 2 &&
            record["PreviewDivisionLevels"].values()[0].integer > 0) {
            reading.warn("the node " + inQuotes(node.name) +
                         " was shown subdivided, but the file holds only its cage, which is drawn; "
                         "to see it smooth, apply the subdivision before you export");
        }
        try {
            FbxMesh mesh = readFbxMesh(geometry, reading);
            if (reading.isPosed()) {
                poseFbxMesh(mesh, contents.document, geometry, node, contents.worlds, reading);
            }
            return splitFbxMesh(std::move(mesh));
        } catch (const InputError& error) {
            throw InputError("the node " + inQuotes(node.name) + ": " + error.what());
        }
    }

    std::shared_ptr<FbxContents> contents_;
    ModelReading& reading_;
    Placement toScene_;
    Placement toMetres_;
    Model model_;
    std::vector<Waiting> waiting_;
    // By node.
    std::vector<FbxFrame> frames_;
    std::vector<bool> coarser_;
    // Their numbers in the model.
    std::map<const FbxObject*, std::size_t> materials_;
    std::map<const FbxObject*, std::size_t> meshes_;
};

}  // namespace

Model readFbx(const FileBytes& bytes, ModelReading& reading) {
    return FbxModelBuilder(bytes, reading).build();
}

}  // namespace plumbline
