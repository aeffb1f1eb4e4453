// The objects of a scene or a prefab, with its prefab instances written out.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <memory>

#include "load/unity/model_asset.h"

namespace plumbline::unity {

/// GameObjects and components in one scene, with all its prefabs written out.
inline constexpr std::size_t kMostParts = 4'000'000;

class Prefab;

/// A reference to an asset, and where it is written.
struct AssetUse {
    Reference reference;
    const AssetFile* home = nullptr;  ///< It holds the asset, if the reference has no GUID.
    const Yaml* written = nullptr;
};

/// A GameObject or a component, as the instances around it have changed it. A path is one of
/// Unity's property paths, such as "m_LocalPosition.x" or "m_Materials.Array.data[0]".
class Part {
public:
    Part(const Prefab& prefab, std::size_t index) : prefab_(&prefab), index_(index) {}

    std::size_t index() const { return index_; }
    const Document& saved() const;
    Class type() const { return saved().type; }
    bool isRemoved() const;

    const Yaml& operator[](std::string_view path) const;
    Vector3 vector(const std::string& path, Vector3 fallback) const;
    Vec3d color(const std::string& path, Vec3d fallback) const;
    /// The paths of an array's items.
    std::vector<std::string> items(const std::string& path) const;
    /// The part that a reference names, if it is one.
    std::optional<Part> link(std::string_view path) const;
    AssetUse asset(std::string_view path) const;

private:
    struct Found;
    Found find(std::string_view path) const;

    const Prefab* prefab_;
    std::size_t index_;
};

/// A prefab's file, or the prefab that is made of a model.
struct PrefabSource {
    std::unique_ptr<const AssetFile> file;
    IdAliases aliases = {};
};

class Prefab {
public:
    std::size_t size() const { return parts_.size(); }
    Part operator[](std::size_t index) const { return {*this, index}; }
    const AssetFile& file() const { return *source_.file; }

private:
    friend class Part;
    friend class PrefabReader;

    /// Links are by ID, within the file in which they are written. Wherever that file's parts are
    /// copied to, they stay together and in order, so a link is a step from this index.
    struct Scope {
        const Prefab* prefab = nullptr;
        std::size_t index = 0;
    };
    struct Change {
        const Yaml* value;
        const Yaml* reference;
    };
    /// What one instance does to one part.
    struct Changes {
        Scope scope;
        const Changes* earlier = nullptr;
        std::map<std::string_view, Change> byPath = {};
    };
    struct Record {
        const Document* saved = nullptr;
        Scope scope = {};
        const Changes* changes = nullptr;
        bool isRemoved = false;
    };
    struct Instance {
        const Document* saved;
        Prefab* source;
    };

    PrefabSource source_;
    std::vector<Instance> instances_;
    std::size_t expectedSize_ = 0;
    bool isExpanded_ = false;
    std::vector<Record> parts_;
    std::map<std::int64_t, std::size_t> indexById_;
    std::deque<Changes> changes_;
};

/// Owns the prefabs that it reads.
class PrefabReader {
public:
    /// `open` gives the prefab or model that has a GUID.
    explicit PrefabReader(std::function<PrefabSource(const std::string& guid)> open)
        : open_(std::move(open)) {}

    /// Throws InputError for a cycle, for a file that is cut off, or past a limit.
    const Prefab& read(PrefabSource source);

private:
    Prefab& count(PrefabSource source);
    Prefab& sourceOf(const Document& instance);
    void expand(Prefab& prefab);
    static void addInstance(const Prefab::Instance& instance, Prefab& prefab);

    std::function<PrefabSource(const std::string& guid)> open_;
    std::deque<Prefab> prefabs_;
    std::map<std::string, Prefab*> byGuid_;
    std::vector<const Prefab*> nesting_;
    std::size_t work_ = 0;
};

}  // namespace plumbline::unity
