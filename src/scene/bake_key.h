// Tells whether two bakes would have the same result.
#pragma once

#include <algorithm>
#include <type_traits>

#include "plumbline/scene/scene.h"

namespace plumbline {

/// All that a bake depends on. Textures and compiled shaders never change, so they count by their
/// identity, and are not kept alive. A caller may change a mesh, so that counts by its contents.
class BakeKey {
public:
    template <class... Values>
    explicit BakeKey(const Values&... values) {
        add(values...);
    }

    /// For a key whose shared things are alive.
    bool matches(const BakeKey& earlier) const {
        return bytes_ == earlier.bytes_ &&
               std::ranges::none_of(earlier.shared_, &std::weak_ptr<const void>::expired);
    }

private:
    template <class... Values>
    void add(const Values&... values) {
        (addOne(values), ...);
    }

    template <class Value>
    void addOne(const Value& value) {
        if constexpr (std::is_scalar_v<Value>) {
            bytes_.append(reinterpret_cast<const char*>(&value), sizeof(Value));
        } else if constexpr (requires { value.use_count(); }) {
            addOne(static_cast<const void*>(value.get()));
            if (value) shared_.emplace_back(value);
        } else if constexpr (requires { value.index(); }) {
            std::visit([&](const auto& held) { add(value.index(), held); }, value);
        } else if constexpr (requires { value.has_value(); }) {
            value ? add(true, *value) : add(false);
        } else if constexpr (requires { value.second; }) {
            add(value.first, value.second);
        } else {
            addOne(value.size());
            for (const auto& element : value) addOne(element);
        }
    }
    void addOne(std::monostate /*nothing*/) {}
    void addOne(const std::string& text);
    void addOne(const std::filesystem::path& path) { addOne(path.native()); }
    void addOne(const Camera& camera);
    void addOne(const DirectionalLight& light);
    void addOne(const AdditionalLight& light);
    void addOne(const Fog& fog);
    void addOne(const AmbientGradient& gradient);
    void addOne(const Sky& sky);
    void addOne(const ReflectionProbe& probe);
    void addOne(const Material& material);
    void addOne(const Mesh& mesh);
    void addOne(const Object& object);
    /// For a scene that `checkScene` has accepted.
    void addOne(const Scene& scene);

    std::string bytes_;
    std::vector<std::weak_ptr<const void>> shared_;
    std::map<const Mesh*, std::size_t> meshNumbers_;  ///< So that each mesh is read once.
};

}  // namespace plumbline
