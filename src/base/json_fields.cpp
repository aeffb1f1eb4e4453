#include "base/json_fields.h"

#include "base/text.h"
#include "plumbline/base/error.h"

namespace plumbline {

std::size_t readChoice(const JsonNode& value, std::initializer_list<std::string_view> names) {
    if (value.kind() != JsonNode::Kind::String) {
        value.failExpecting(listOfChoices({names.begin(), names.end()}));
    }
    const std::string name = value.string();
    const auto* found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) {
        value.fail("unknown value " + inQuotes(name) +
                   didYouMean(name, {names.begin(), names.end()}));
    }
    return found - names.begin();
}

JsonFields::JsonFields(const JsonNode& object, std::initializer_list<std::string_view> keys)
    : object_(object), members_(object.members()) {
    for (const JsonMember& member : members_) {
        if (std::find(keys.begin(), keys.end(), member.key) != keys.end()) continue;
        const KeyPath path = object.path();
        throw InputError(member.keyText.place() + ": unknown key " + inQuotes(member.key) + " in " +
                         (path.empty() ? "the scene" : dotted(path)) +
                         didYouMean(member.key, {keys.begin(), keys.end()}));
    }
}

std::optional<JsonNode> JsonFields::find(std::string_view key) const {
    for (const JsonMember& member : members_) {
        if (member.key == key) return member.value;
    }
    return std::nullopt;
}

JsonNode JsonFields::require(std::string_view key, std::string_view advice) const {
    const std::optional<JsonNode> value = find(key);
    if (!value) object_.fail("the key " + inQuotes(key) + " is missing; " + std::string(advice));
    return *value;
}

void JsonFields::read(std::string_view key, bool& target) const {
    if (const auto value = find(key)) target = value->boolean();
}

void JsonFields::read(std::string_view key, int& target) const {
    if (const auto value = find(key)) target = value->integer();
}

void JsonFields::read(std::string_view key, float& target) const {
    if (const auto value = find(key)) target = static_cast<float>(value->number());
}

void JsonFields::read(std::string_view key, double& target) const {
    if (const auto value = find(key)) target = value->number();
}

void JsonFields::read(std::string_view key, std::string& target) const {
    if (const auto value = find(key)) target = value->string();
}

void JsonFields::read(std::string_view key, std::array<double, 3>& target) const {
    if (const auto value = find(key)) target = readNumbers<double, 3>(*value);
}

}  // namespace plumbline
