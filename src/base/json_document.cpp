// A parsed file, and the overrides that edit it.
#include <algorithm>
#include <charconv>

#include "base/json_node.h"
#include "base/json_source.h"
#include "base/printable.h"
#include "base/text.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"

namespace plumbline {
namespace {

/// JSON for an override's value, which need not quote its text: shells eat quotes.
std::string overrideAsJson(const std::string& value) {
    if (value.find_first_of("[{\"") == 0) return value;
    try {
        JsonExtents extents;
        JsonScanner(FileBytes(value), 0, extents).document();
        return value;
    } catch (const JsonSyntaxError&) {
        std::string quoted = "\"";
        for (const char c : value) {
            if (c == '"' || c == '\\') quoted += '\\';
            quoted += c;
        }
        return quoted + '"';
    }
}

/// "objects[0].scale" as "objects.0.scale".
std::string withoutBrackets(std::string path) {
    std::replace(path.begin(), path.end(), '[', '.');
    std::erase(path, ']');
    return path;
}

std::optional<std::size_t> asIndex(std::string_view key) {
    std::size_t index = 0;
    const char* end = key.data() + key.size();
    const auto result = std::from_chars(key.data(), end, index);
    if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
    return index;
}

/// The key that `path` starts with. An existing one may hold dots, as "wall.001" does.
std::string_view firstKey(std::string_view path, const std::vector<JsonMember>& members) {
    std::size_t length = std::min(path.find('.'), path.size());
    for (const JsonMember& member : members) {
        const std::size_t size = member.key.size();
        if (path.starts_with(member.key) && (size == path.size() || path[size] == '.')) {
            length = std::max(length, size);
        }
    }
    return path.substr(0, length);
}

}  // namespace

JsonDocument::JsonDocument(std::string text, std::filesystem::path file, Origin origin)
    : JsonDocument(FileBytes(std::move(text)), std::move(file), origin) {}

JsonDocument::JsonDocument(FileBytes text, std::filesystem::path file, Origin origin)
    : file_(std::move(file)), origin_(origin), root_(parse(std::move(text), "")) {}

JsonDocument::~JsonDocument() = default;

JsonNode JsonDocument::parse(FileBytes text, const std::string& assignment) {
    JsonSource& source = *sources_.emplace_back(
        std::make_unique<JsonSource>(JsonSource{this, std::move(text), assignment}));
    try {
        JsonScanner cursor(source.text, 0, source.extents);
        const std::size_t start = cursor.offset();
        cursor.document();
        return {&source, start};
    } catch (const JsonSyntaxError& error) {
        throw InputError(source.place(error.offset) + ": " + error.problem);
    }
}

JsonNode JsonDocument::nearest(const KeyPath& path) const {
    JsonNode value = root_;
    for (const std::string& key : path) {
        const std::optional<JsonNode> child = value.child(key);
        if (!child) break;
        value = *child;
    }
    return value;
}

void JsonDocument::applyOverride(const std::string& assignment) {
    const std::string text = decodeText(assignment);
    const auto refuse = [&](const std::string& why) {
        return InputError(pathText(file_) + ", --set " + inQuotes(text) + ": " + why);
    };
    const std::size_t equals = text.find('=');
    const std::string path = withoutBrackets(text.substr(0, equals));
    if (equals == std::string::npos || ("." + path + ".").find("..") != std::string::npos) {
        throw refuse("write it as KEY=VALUE, such as camera.fov=45");
    }
    if (std::count(path.begin(), path.end(), '.') >= limits::kNesting) {
        throw refuse("the nesting of keys is deeper than the limit of " +
                     std::to_string(limits::kNesting));
    }
    root_ =
        edit(root_, path, parse(FileBytes(overrideAsJson(text.substr(equals + 1))), text), text);
}

void JsonDocument::set(std::string_view path, std::string json) {
    root_ = edit(root_, path, parse(FileBytes(std::move(json)), ""), "");
}

JsonNode JsonDocument::edit(const JsonNode& container, std::string_view path, const JsonNode& value,
                            const std::string& assignment) {
    const auto refuse = [&](const std::string& why) {
        const KeyPath where = container.path();
        return InputError(value.place() + ": " + (where.empty() ? "the scene" : dotted(where)) +
                          why);
    };
    const bool isList = container.kind() == JsonNode::Kind::List;
    if (!isList && container.kind() != JsonNode::Kind::Object) {
        throw refuse(" is a single value, with no " + inQuotes(path) + " inside; set it whole");
    }
    std::vector<JsonMember> members;
    if (isList) {
        container.forEach([&](const JsonNode& item) { members.push_back({"", item, item}); });
    } else {
        members = container.members();
    }

    const std::string_view key = firstKey(path, members);
    const std::string_view rest = path.substr(std::min(key.size() + 1, path.size()));
    auto slot = std::find_if(members.begin(), members.end(),
                             [&](const JsonMember& member) { return member.key == key; });
    if (isList) {
        const std::optional<std::size_t> index = asIndex(key);
        // One past the end appends a whole item.
        if (!index || *index > members.size() || (*index == members.size() && !rest.empty())) {
            throw refuse(" is a list of " + std::to_string(members.size()) +
                         ", counted from 0, and has no item " + inQuotes(key));
        }
        slot = members.begin() + static_cast<std::ptrdiff_t>(*index);
    }

    const bool removes = value.kind() == JsonNode::Kind::Null;
    if (slot == members.end()) {
        if (removes) throw refuse(" has no " + inQuotes(key) + " to remove");
        if (asIndex(firstKey(rest, {}))) {
            throw InputError(value.place() + ": the scene has no list " + inQuotes(key) +
                             " there; set it whole, such as " + std::string(key) + "=[0,1,0]");
        }
        slot = members.insert(
            slot, {isList ? "" : std::string(key), value, parse(FileBytes("{}"), assignment)});
    }
    if (rest.empty() && removes) {
        members.erase(slot);
    } else {
        slot->value = rest.empty() ? value : edit(slot->value, rest, value, assignment);
    }
    JsonNode result = container;
    result.edited_ = std::make_shared<const std::vector<JsonMember>>(std::move(members));
    return result;
}

}  // namespace plumbline
