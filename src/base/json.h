// Builds JSON output: for --json, traces and reports.
#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

namespace plumbline {

/// One value. An object keeps its keys in the order in which they were set.
///
///     Json::object({{"uv", Json::array(uv)}, {"lod", 1.5f}}).dump()
class Json {
public:
    /// null
    Json();
    Json(bool value);
    Json(std::int64_t value);
    template <std::integral T>
    Json(T value) : Json(static_cast<std::int64_t>(value)) {}
    /// Reads back as the same number, a float too. JSON has no NaN or infinity, so those become
    /// the strings "NaN", "Infinity" and "-Infinity".
    Json(double value);
    /// Bytes that are not UTF-8 are written as U+FFFD.
    Json(std::string_view text);
    Json(const std::string& text) : Json(std::string_view(text)) {}
    Json(const char* text) : Json(std::string_view(text)) {}

    Json(const Json& other);
    Json(Json&& other) noexcept;
    Json& operator=(Json other) noexcept;
    ~Json();

    static Json object(std::initializer_list<std::pair<std::string_view, Json>> members = {});
    static Json array();
    template <class Range>
    static Json array(const Range& items) {
        Json list = array();
        for (const auto& item : items) list.push(item);
        return list;
    }

    /// Adds or replaces a member of an object.
    Json& set(std::string_view key, Json value);
    /// Sets each member of another object.
    Json& merge(const Json& members);
    /// Appends to an array.
    Json& push(Json value);

    /// On one line.
    std::string dump() const;

private:
    struct Value;
    std::unique_ptr<Value> value_;
};

}  // namespace plumbline
