#include "base/json.h"

#include <cmath>
#include <nlohmann/json.hpp>

namespace plumbline {

// NOLINTNEXTLINE(bugprone-exception-escape): nlohmann allocates while it frees a deep value.
struct Json::Value {
    nlohmann::ordered_json json;
};

Json::Json() : value_(std::make_unique<Value>()) {}
Json::Json(bool value) : Json() { value_->json = value; }
Json::Json(std::int64_t value) : Json() { value_->json = value; }
Json::Json(std::string_view text) : Json() { value_->json = text; }

Json::Json(double value) : Json() {
    if (std::isfinite(value)) {
        value_->json = value;
    } else {
        value_->json = std::isnan(value) ? "NaN" : value > 0 ? "Infinity" : "-Infinity";
    }
}

Json::Json(const Json& other) : value_(std::make_unique<Value>(*other.value_)) {}
Json::Json(Json&& other) noexcept = default;
Json::~Json() = default;

Json& Json::operator=(Json other) noexcept {
    value_ = std::move(other.value_);
    return *this;
}

Json Json::object(std::initializer_list<std::pair<std::string_view, Json>> members) {
    Json result;
    result.value_->json = nlohmann::ordered_json::object();
    for (const auto& [key, value] : members) result.set(key, value);
    return result;
}

Json Json::array() {
    Json result;
    result.value_->json = nlohmann::ordered_json::array();
    return result;
}

Json& Json::set(std::string_view key, Json value) {
    value_->json[std::string(key)] = std::move(value.value_->json);
    return *this;
}

Json& Json::merge(const Json& members) {
    value_->json.update(members.value_->json);
    return *this;
}

Json& Json::push(Json value) {
    value_->json.push_back(std::move(value.value_->json));
    return *this;
}

std::string Json::dump() const {
    return value_->json.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

}  // namespace plumbline
