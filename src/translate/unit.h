// One C++ struct in the making: all that any variant of any pass reaches, each thing once.
#pragma once

#include <deque>
#include <set>

#include "shaderlab/shader_file.h"
#include "translate/comments.h"

namespace plumbline::translate {

/// Gives each thing the name that it asks for, or that with a number if another has it.
class Namer {
public:
    /// `key` says which thing it is. Functions that differ in `parameters` may share a name.
    const std::string& name(const std::string& key, const std::string& wanted,
                            const std::string& parameters = "");
    bool has(const std::string& name) const { return taken_.contains(name); }

private:
    std::map<std::string, std::string> byKey_;
    std::map<std::string, std::set<std::string>> taken_;
};

/// A list in the order of arrival, whose entries are found by key and never move.
template <class Item>
class Keyed {
public:
    /// The bool says whether it is new.
    std::pair<Item&, bool> add(const std::string& key) {
        const auto [entry, isNew] = indices_.try_emplace(key, items_.size());
        return {isNew ? items_.emplace_back() : items_[entry->second], isNew};
    }
    auto begin() const { return items_.begin(); }
    auto end() const { return items_.end(); }

private:
    std::map<std::string, std::size_t> indices_;
    std::deque<Item> items_;
};

struct StructItem {
    std::string name;
    Lines comments;
    Place place;
    Namer fieldNames;
    Versions fields;
};

struct MemberItem {
    enum class Group { Property, Tiling, Uniform, Static };

    Group group = Group::Uniform;
    Lines lines;
    std::string sampler;  ///< A sampler's name. Its line is completed once its textures are known.
};

struct FunctionItem {
    struct Parameter {
        std::string type;
        std::string name;
        bool isRead = false;
    };

    std::string result;
    std::string name;
    std::vector<Parameter> parameters;
    Place place;
    Lines comments;
    Versions body;
    bool isUnitys = false;  ///< Or the prelude's.
    std::size_t order = 0;  ///< In its source.

    std::string head() const;
};

struct PassItem {
    std::string name;
    const ShaderPass* source = nullptr;
    Keyed<FunctionItem> stages;
    std::string signatures;  ///< Of the stages, which all variants must agree on.
    std::vector<std::string> varyings;
    int maxVertexCount = 0;
    bool usesCoverage = false;
    VariantSet variants;
    VariantSet discards;
    VariantSet writesDepth;
    VariantSet refused;
    std::string refusal;  ///< Why it has no stages, unless it is a GrabPass.
};

struct Unit {
    const ShaderFile& file;
    SplitSources& sources;
    bool isForDebugger = false;

    Namer names = {};
    /// Each name that the shader has given to anything.
    std::set<std::string> words = {};
    /// For each function and local name, the type and scope depth that it has in every variant.
    std::map<std::string, std::map<std::string, std::string>> locals = {};

    Keyed<StructItem> structs = {};
    Keyed<MemberItem> members = {};
    Keyed<FunctionItem> functions = {};
    std::deque<PassItem> passes = {};
    std::map<std::string, std::set<std::string>> sampled = {};
    bool discards = false;

    /// A name for a member, a struct or a function.
    const std::string& name(const std::string& key, const std::string& wanted,
                            const std::string& parameters = "");
    /// Equal for equal code.
    std::string fingerprint() const;
};

}  // namespace plumbline::translate
