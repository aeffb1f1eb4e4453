// Reading a JSON object into a struct.
#pragma once

#include <algorithm>
#include <array>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/json_node.h"

namespace plumbline {

/// A list of `fewest` to N numbers. Those left out keep their value in `values`.
template <class T, std::size_t N>
std::array<T, N> readNumbers(const JsonNode& list, std::array<T, N> values = {},
                             std::size_t fewest = N) {
    std::array<double, N> wide = {};
    std::copy(values.begin(), values.end(), wide.begin());
    list.numbers(wide, fewest);
    for (std::size_t i = 0; i < N; ++i) values[i] = static_cast<T>(wide[i]);
    return values;
}

/// RGB or RGBA.
inline std::array<float, 4> readColor(const JsonNode& list) {
    return readNumbers<float, 4>(list, {0, 0, 0, 1}, 3);
}

/// The index in `names` of a string.
std::size_t readChoice(const JsonNode& value, std::initializer_list<std::string_view> names);

/// An object with known keys. Each `read` leaves its target alone if the key is absent.
class JsonFields {
public:
    /// Throws InputError for another key, suggesting the nearest of `keys`.
    JsonFields(const JsonNode& object, std::initializer_list<std::string_view> keys);

    const JsonNode& object() const { return object_; }
    std::optional<JsonNode> find(std::string_view key) const;
    /// `advice` ends the message if the key is absent.
    JsonNode require(std::string_view key, std::string_view advice) const;

    void read(std::string_view key, bool& target) const;
    void read(std::string_view key, int& target) const;
    void read(std::string_view key, float& target) const;
    void read(std::string_view key, double& target) const;
    void read(std::string_view key, std::string& target) const;
    void read(std::string_view key, std::array<double, 3>& target) const;

    template <class T>
    void read(std::string_view key, std::optional<T>& target) const {
        if (find(key)) read(key, target.emplace());
    }

    /// `names` are in the order of the enum's values.
    template <class Enum>
    void read(std::string_view key, Enum& target,
              std::initializer_list<std::string_view> names) const {
        if (const auto value = find(key)) target = static_cast<Enum>(readChoice(*value, names));
    }

private:
    JsonNode object_;
    std::vector<JsonMember> members_;
};

}  // namespace plumbline
