// What the readers share, and which of a file's nodes are drawn.
#include "mesh/model.h"

#include <algorithm>
#include <charconv>
#include <map>
#include <optional>

#include "base/text.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

constexpr std::size_t kMostModelWarnings = 10;
constexpr std::size_t kMostPathsListed = 8;

struct DetailLevel {
    std::string stem;
    unsigned level = 0;
};

/// Of a name such as "Rock_LOD1".
std::optional<DetailLevel> detailLevelOf(const std::string& nodeName) {
    constexpr std::string_view kMark = "_lod";
    const std::string name = lowerCase(nodeName);
    const std::size_t mark = name.rfind(kMark);
    if (mark == std::string::npos) return std::nullopt;
    DetailLevel detail = {name.substr(0, mark)};
    const char* end = name.data() + name.size();
    const auto result = std::from_chars(name.data() + mark + kMark.size(), end, detail.level);
    if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
    return detail;
}

/// Marks each node for which a sibling or a namesake has a finer level, and all that is below it.
std::vector<bool> coarserLevels(const std::vector<ModelNode>& nodes) {
    std::map<std::size_t, unsigned> finestOfParent;
    std::map<std::string, unsigned> finestOfStem;
    const auto lower = [](auto& finest, const auto& key, unsigned level) {
        unsigned& known = finest.try_emplace(key, level).first->second;
        known = std::min(known, level);
    };
    for (const ModelNode& node : nodes) {
        const auto detail = detailLevelOf(node.name);
        if (!detail) continue;
        // The top of a file holds unrelated things, so only their names make them a group.
        if (node.parent != kNoNode) lower(finestOfParent, node.parent, detail->level);
        lower(finestOfStem, detail->stem, detail->level);
    }
    std::vector<bool> coarser(nodes.size());
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const std::size_t parent = nodes[i].parent;
        if (const auto detail = detailLevelOf(nodes[i].name)) {
            coarser[i] = detail->level > finestOfStem[detail->stem] ||
                         (parent != kNoNode && detail->level > finestOfParent[parent]);
        } else {
            coarser[i] = parent != kNoNode && coarser[parent];
        }
    }
    return coarser;
}

void keepShownInstances(Model& model, ModelReading& reading) {
    const std::vector<bool> coarser = coarserLevels(model.nodes);
    // Unity's importer for FBX and OBJ gives these names a meaning, and glTF does not.
    const bool hasLevels = reading.format != ModelFormat::Gltf;
    const auto firstCoarser = std::find(coarser.begin(), coarser.end(), true);
    if (!hasLevels && firstCoarser != coarser.end()) {
        reading.warn(inQuotes(model.nodes[firstCoarser - coarser.begin()].name) +
                     R"( is named like a level of detail, but in glTF all are drawn; choose one )"
                     R"(with "node")");
    }
    if (model.instances.empty()) return;
    const std::string first = model.nodes[model.instances[0].node].name;
    std::erase_if(model.instances, [&](const ModelInstance& instance) {
        return model.nodes[instance.node].hidden || (hasLevels && coarser[instance.node]);
    });
    if (!model.instances.empty()) return;
    throw InputError(R"(all its meshes are hidden; show one, or name it, as in "node": )" +
                     inQuotes(first));
}

/// "Body/Wheel", cut after as many names as a person would read.
std::string pathOfNode(const Model& model, std::size_t node) {
    std::string path = model.nodes[node].name;
    for (int depth = 0; depth < 8 && model.nodes[node].parent != kNoNode; ++depth) {
        node = model.nodes[node].parent;
        path.insert(0, model.nodes[node].name + "/");
    }
    return path;
}

/// `path` is the node's name, after those of any number of its ancestors.
bool nodeHasPath(const Model& model, std::size_t node, std::string_view path) {
    for (; node != kNoNode; node = model.nodes[node].parent) {
        const std::string& name = model.nodes[node].name;
        if (!path.ends_with(name)) return false;
        path.remove_suffix(name.size());
        if (path.empty()) return true;
        if (!path.ends_with('/')) return false;
        path.remove_suffix(1);
    }
    return path.empty();  // It began with a slash.
}

[[noreturn]] void refuseUnknownNode(const Model& model, const std::string& path) {
    std::vector<std::string> names;
    std::vector<bool> listed(model.nodes.size());
    for (const ModelInstance& instance : model.instances) {
        if (!listed[instance.node]) names.push_back(model.nodes[instance.node].name);
        listed[instance.node] = true;
    }
    bool exists = false;
    for (std::size_t node = 0; node < model.nodes.size() && !exists; ++node) {
        exists = nodeHasPath(model, node, path);
    }
    throw InputError((exists ? "the node " + inQuotes(path) + " has no mesh of its own"
                             : "it has no node " + inQuotes(path)) +
                     didYouMean(path, names));
}

void keepInstancesOfNode(Model& model, const ModelReading& reading) {
    // An OBJ's groups are pieces of its object's mesh, not objects in their own right.
    const auto namedOwner = [&](const ModelInstance& instance) {
        const std::size_t parent = model.nodes[instance.node].parent;
        if (reading.format == ModelFormat::Obj && nodeHasPath(model, parent, reading.node)) {
            return parent;
        }
        return nodeHasPath(model, instance.node, reading.node) ? instance.node : kNoNode;
    };
    std::vector<std::size_t> owners;
    for (const ModelInstance& instance : model.instances) {
        const std::size_t owner = namedOwner(instance);
        if (owner == kNoNode || owners.size() == kMostPathsListed) continue;
        if (std::find(owners.begin(), owners.end(), owner) == owners.end()) owners.push_back(owner);
    }
    if (owners.empty()) refuseUnknownNode(model, reading.node);
    if (owners.size() > 1) {
        std::vector<std::string> paths;
        paths.reserve(owners.size());
        for (const std::size_t owner : owners) paths.push_back("/" + pathOfNode(model, owner));
        throw InputError("several nodes are called " + inQuotes(reading.node) +
                         "; rename one, or give its path: " + listOfChoices(paths));
    }
    std::erase_if(model.instances,
                  [&](const ModelInstance& instance) { return namedOwner(instance) == kNoNode; });
    for (ModelInstance& instance : model.instances) instance.inScene = instance.inNode;
}

}  // namespace

void ModelReading::warn(const std::string& problem) {
    if (std::find(warnings.begin(), warnings.end(), problem) != warnings.end()) return;
    if (warnings.size() < kMostModelWarnings) warnings.push_back(problem);
}

void ModelReading::checkTriangles(std::int64_t count) const {
    if (count <= triangleLimit) return;
    throw InputError("its " + std::to_string(count) + " triangles are over the limit of " +
                     std::to_string(triangleLimit) + "; use a smaller mesh");
}

void ModelReading::checkCorners(std::int64_t count, std::string_view noun) const {
    if (count <= 3 * triangleLimit) return;
    throw InputError("its " + std::to_string(count) + " " + std::string(noun) +
                     " are more than the limit of " + std::to_string(triangleLimit) +
                     " triangles allows; use a smaller mesh");
}

void chooseInstances(Model& model, ModelReading& reading) {
    std::erase_if(model.instances, [&](const ModelInstance& instance) {
        return model.meshes[instance.mesh].triangleCount == 0;
    });
    if (reading.node.empty()) {
        keepShownInstances(model, reading);
    } else {
        keepInstancesOfNode(model, reading);
    }
    std::erase_if(model.instances, [](const ModelInstance& instance) {
        return instance.inScene.determinant() == 0;
    });
}

void refuseModel(const std::string& why) { throw InputError(why + "; export the mesh again"); }

}  // namespace plumbline
