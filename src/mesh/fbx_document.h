// An FBX file's objects, their properties, and the connections between them.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "mesh/fbx_records.h"
#include "mesh/vector3.h"

namespace plumbline {

/// An object's own, and then the defaults that the file defines for its class.
class FbxProperties {
public:
    FbxProperties() = default;
    explicit FbxProperties(const FbxRecord& owner, const FbxProperties* defaults = nullptr);

    bool has(std::string_view name) const { return find(name) != nullptr; }
    double number(std::string_view name, double otherwise) const;
    Vector3 vector(std::string_view name, Vector3 otherwise = {}) const;

private:
    const Vec3* find(std::string_view name) const;

    std::map<std::string_view, Vec3> values_;
    const FbxProperties* defaults_ = nullptr;
};

struct FbxObject {
    const FbxRecord* record = nullptr;  ///< Its name is the class, such as "Model" or "Deformer".
    std::string name = {};
    std::string_view kind = {};                    ///< Within the class, such as "Mesh" or "Skin".
    std::vector<const FbxObject*> connected = {};  ///< To this one, in the file's order.
    /// In version 6 a node holds its mesh, or shares that of an earlier node. This is the holder.
    const FbxObject* meshHolder = nullptr;

    /// Those of one class, and of one kind unless that is empty.
    std::vector<const FbxObject*> children(std::string_view ofClass,
                                           std::string_view ofKind = {}) const;
};

class FbxDocument {
public:
    /// Throws InputError.
    FbxDocument(const FileBytes& bytes, const std::filesystem::path& file);
    FbxDocument(const FbxDocument&) = delete;
    FbxDocument& operator=(const FbxDocument&) = delete;

    std::int64_t version() const { return tree_.version; }
    const FbxObject& root() const { return objects_.front(); }
    FbxProperties settings() const;
    FbxProperties propertiesOf(const FbxObject& object) const;

private:
    FileBytes bytes_;
    FbxTree tree_;
    std::map<std::string_view, FbxProperties> defaultsByClass_;
    std::deque<FbxObject> objects_;
};

}  // namespace plumbline
