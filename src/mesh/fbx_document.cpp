#include "mesh/fbx_document.h"

#include <unordered_map>

#include "base/text.h"
#include "mesh/model.h"

namespace plumbline {
namespace {

constexpr std::int64_t kFirstFbxVersionWithIds = 7000;

/// Text has "Model::Rock" where binary has "Rock", the bytes 0 and 1, and "Model".
std::string fullFbxName(std::string_view written) {
    const std::size_t mark = written.find(std::string_view("\0\1", 2));
    if (mark == std::string_view::npos) return std::string(written);
    return std::string(written.substr(mark + 2)).append("::").append(written.substr(0, mark));
}

std::string shortFbxName(std::string_view written) {
    std::string name = fullFbxName(written);
    if (const std::size_t mark = name.find("::"); mark != std::string::npos)
        name.erase(0, mark + 2);
    constexpr std::string_view kQuote = "&quot;";
    for (auto at = name.find(kQuote); at != std::string::npos; at = name.find(kQuote, at)) {
        name.replace(at, kQuote.size(), "\"");
    }
    return decodeText(std::move(name));
}

/// Version 7 gives each object a number, and version 6 knows it by its name.
std::string fbxIdOf(const FbxValue& value) {
    return value.isString ? fullFbxName(value.text) : std::to_string(value.integer);
}

/// Other text stays as it is, since two names in a legacy code page must not become one.
FileBytes withNarrowText(const FileBytes& bytes) {
    const std::string_view start = bytes.view().substr(0, 2);
    const bool isWide =
        start == "\xFF\xFE" || start == "\xFE\xFF" || start.find('\0') != std::string_view::npos;
    return isWide ? decodeTextKeepingCrLf(bytes) : bytes;
}

}  // namespace

FbxProperties::FbxProperties(const FbxRecord& owner, const FbxProperties* defaults)
    : defaults_(defaults) {
    // The name comes first, then two strings about the type, or three in version 7.
    const bool isOld = !owner["Properties70"];
    for (const FbxRecord& property : owner[isOld ? "Properties60" : "Properties70"].children) {
        const auto values = property.values();
        const std::size_t at = isOld ? 3 : 4;
        values_[values[0].text] = {values[at].real, values[at + 1].real, values[at + 2].real};
    }
}

const Vec3* FbxProperties::find(std::string_view name) const {
    if (const auto found = values_.find(name); found != values_.end()) return &found->second;
    return defaults_ != nullptr ? defaults_->find(name) : nullptr;
}

double FbxProperties::number(std::string_view name, double otherwise) const {
    const Vec3* value = find(name);
    return value != nullptr ? (*value)[0] : otherwise;
}

Vector3 FbxProperties::vector(std::string_view name, Vector3 otherwise) const {
    const Vec3* value = find(name);
    return value != nullptr ? Vector3::of(*value) : otherwise;
}

std::vector<const FbxObject*> FbxObject::children(std::string_view ofClass,
                                                  std::string_view ofKind) const {
    std::vector<const FbxObject*> found;
    for (const FbxObject* child : connected) {
        if (child->record->name != ofClass) continue;
        if (ofKind.empty() || child->kind == ofKind) found.push_back(child);
    }
    return found;
}

FbxDocument::FbxDocument(const FileBytes& bytes, const std::filesystem::path& file)
    : bytes_(withNarrowText(bytes)), tree_(parseFbx(bytes_, file)) {
    for (const char* section : {"Objects", "Connections"}) {
        if (tree_.root[section]) continue;
        refuseModel("it has no " + inQuotes(section) + ", so it is cut off or is not FBX");
    }
    for (const FbxRecord& type : tree_.root["Definitions"].children) {
        if (const FbxRecord& defaults = type["PropertyTemplate"]) {
            defaultsByClass_.try_emplace(type.values()[0].text, defaults);
        }
    }

    const bool hasIds = tree_.version >= kFirstFbxVersionWithIds;
    std::unordered_map<std::string, FbxObject*> byId;
    std::map<std::string_view, const FbxObject*> meshHolders;
    FbxObject* root = &objects_.emplace_back(FbxObject{&tree_.root});
    for (const FbxRecord& record : tree_.root["Objects"].children) {
        const auto values = record.values();
        const std::size_t nameAt = hasIds ? 1 : 0;
        FbxObject& object = objects_.emplace_back(
            FbxObject{&record, shortFbxName(values[nameAt].text), values[nameAt + 1].text});
        byId[fbxIdOf(values[0])] = &object;
        const std::string_view meshName = record["NodeAttributeName"].values()[0].text;
        if (record["PolygonVertexIndex"]) {
            meshHolders[meshName] = object.meshHolder = &object;
        } else if (!meshName.empty()) {
            object.meshHolder = meshHolders[meshName];
        }
    }
    byId[hasIds ? "0" : "Model::Scene"] = root;

    for (const FbxRecord& connection : tree_.root["Connections"].children) {
        const auto values = connection.values();
        if (values[0].text != "OO") continue;  // The others connect to a property.
        const auto child = byId.find(fbxIdOf(values[1]));
        const auto parent = byId.find(fbxIdOf(values[2]));
        if (child == byId.end() || parent == byId.end()) continue;
        parent->second->connected.push_back(child->second);
    }
}

FbxProperties FbxDocument::settings() const {
    const FbxRecord& settings = tree_.root["GlobalSettings"];
    return FbxProperties(settings ? settings : tree_.root["Objects"]["GlobalSettings"]);
}

FbxProperties FbxDocument::propertiesOf(const FbxObject& object) const {
    const auto defaults = defaultsByClass_.find(object.record->name);
    return FbxProperties(*object.record,
                         defaults != defaultsByClass_.end() ? &defaults->second : nullptr);
}

}  // namespace plumbline
