#include "base/json_node.h"

#include <charconv>
#include <cmath>
#include <limits>
#include <unordered_map>

#include "base/json_source.h"
#include "base/printable.h"
#include "base/text.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"

namespace plumbline {

std::string JsonSource::place(std::size_t offset) const {
    if (!assignment.empty()) return pathText(document->file()) + ", --set " + inQuotes(assignment);
    if (document->origin() == JsonDocument::Origin::Generated) return pathText(document->file());
    TextPlace place;
    text.part(text.view().substr(0, offset)).forEachBlock([&](std::string_view block) {
        place.moveOver(block);
    });
    return place.in(document->file());
}

JsonScanner JsonNode::scanner() const { return {source_->text, offset_, source_->extents}; }

JsonNode::Kind JsonNode::kind() const {
    switch (source_->text.view()[offset_]) {
        case '{': return Kind::Object;
        case '[': return Kind::List;
        case '"': return Kind::String;
        case 't':
        case 'f': return Kind::Bool;
        case 'n': return Kind::Null;
        default: return Kind::Number;
    }
}

bool JsonNode::isFromOverride() const { return !source_->assignment.empty(); }

bool JsonNode::boolean() const {
    if (kind() != Kind::Bool) failExpecting("true or false");
    return source_->text.view()[offset_] == 't';
}

double JsonNode::number() const {
    if (kind() != Kind::Number) failExpecting("a number");
    const std::string_view text = source_->text.view();
    double value = 0;
    const auto result = std::from_chars(&text[offset_], text.data() + text.size(), value);
    // Halfway from the largest float to 2^128, where rounding starts to overflow.
    constexpr double kFloatOverflow = 0x1.ffffffp127;
    if (result.ec != std::errc() || !(std::abs(value) < kFloatOverflow)) {
        failExpecting("a finite number within the range of a 32-bit float");
    }
    return value;
}

int JsonNode::integer() const {
    constexpr int kLargest = std::numeric_limits<int>::max();
    if (kind() != Kind::Number) failExpecting("a whole number");
    const double value = number();
    if (value != std::floor(value)) failExpecting("a whole number");
    if (std::abs(value) > kLargest) {
        failExpecting("a whole number within the limit of " + std::to_string(kLargest));
    }
    return static_cast<int>(value);
}

std::string JsonNode::string() const {
    if (kind() != Kind::String) failExpecting("a string");
    std::string decoded;
    scanner().string(&decoded);
    return decoded;
}

void JsonNode::stringInPieces(const std::function<void(std::string_view piece)>& visit) const {
    if (kind() != Kind::String) failExpecting("a string");
    std::string piece;
    scanner().string(&piece, [&] {
        visit(piece);
        piece.clear();
    });
    visit(piece);
}

void JsonNode::numbers(std::span<double> values, std::size_t fewest) const {
    const auto refuse = [&] {
        const std::string from =
            std::to_string(fewest) + (values.size() > fewest + 1 ? " to " : " or ");
        failExpecting("a list of " + (fewest < values.size() ? from : "") +
                      std::to_string(values.size()) + " numbers");
    };
    if (kind() != Kind::List) refuse();
    std::size_t count = 0;
    walk([&values, &count](const JsonMember& item) {
        if (count < values.size()) values[count] = item.value.number();
        return ++count <= values.size();
    });
    if (count < fewest || count > values.size()) refuse();
}

void JsonNode::walk(const std::function<bool(const JsonMember&)>& visit) const {
    if (edited_) {
        for (const JsonMember& member : *edited_) {
            if (!visit(member)) return;
        }
        return;
    }
    if (kind() != Kind::List && kind() != Kind::Object) return;
    const char closer = kind() == Kind::Object ? '}' : ']';
    JsonScanner cursor = scanner();
    JsonMember member = {{}, *this, *this};
    for (bool more = cursor.enter(closer); more; more = cursor.next(closer)) {
        member.keyText.offset_ = cursor.offset();
        member.key.clear();
        if (closer == '}') cursor.key(&member.key);
        member.value.offset_ = cursor.offset();
        if (!visit(member)) return;
        cursor.value();
    }
}

std::size_t JsonNode::size() const {
    std::size_t count = 0;
    forEach([&](const JsonNode&) { ++count; });
    return count;
}

void JsonNode::forEach(const std::function<void(const JsonNode&)>& visit) const {
    if (kind() != Kind::List) failExpecting("a list in [ ]");
    walk([&](const JsonMember& item) {
        visit(item.value);
        return true;
    });
}

std::vector<JsonMember> JsonNode::members() const {
    if (kind() != Kind::Object) failExpecting("an object in { }");
    std::size_t count = 0;
    walk([&](const JsonMember&) { return ++count <= limits::kSceneItems; });
    if (count > limits::kSceneItems) {
        fail("it has more keys than the limit of " + std::to_string(limits::kSceneItems));
    }
    std::vector<JsonMember> members;
    members.reserve(count);  // The keys of `seen` point into it.
    std::unordered_map<std::string_view, const JsonMember*> seen;
    walk([&](const JsonMember& member) {
        const JsonMember& added = members.emplace_back(member);
        const auto [first, isNew] = seen.emplace(added.key, &added);
        if (isNew) return true;
        const KeyPath where = path();
        throw InputError(member.keyText.place() + ": duplicate key " + inQuotes(member.key) +
                         (where.empty() ? "" : " in " + dotted(where)) + ", first given at " +
                         first->second->keyText.place() + "; keep one of them");
    });
    return members;
}

std::optional<JsonNode> JsonNode::child(std::string_view key) const {
    std::optional<JsonNode> found;
    std::size_t index = 0;
    walk([&](const JsonMember& member) {
        if (key == (kind() == Kind::List ? std::to_string(index++) : member.key)) {
            found = member.value;
        }
        return !found;
    });
    return found;
}

std::string JsonNode::place() const { return source_->place(offset_); }

bool JsonNode::findPath(const JsonNode& target, KeyPath& path) const {
    if (source_ == target.source_ && offset_ == target.offset_) return true;
    if (!edited_) {
        if (source_ != target.source_ || offset_ > target.offset_) return false;
        JsonScanner cursor = scanner();
        cursor.value();
        if (cursor.offset() <= target.offset_) return false;
    }
    bool found = false;
    std::size_t index = 0;
    walk([&](const JsonMember& member) {
        found = member.value.findPath(target, path);
        if (found) {
            path.insert(path.begin(), kind() == Kind::List ? std::to_string(index) : member.key);
        }
        ++index;
        return !found;
    });
    return found;
}

KeyPath JsonNode::path() const {
    KeyPath path;
    source_->document->root().findPath(*this, path);
    return path;
}

std::string JsonNode::message(std::string_view problem) const {
    const KeyPath where = path();
    return place() + ": " + (where.empty() ? "" : dotted(where) + ": ") + std::string(problem);
}

void JsonNode::fail(std::string_view problem) const { throw InputError(message(problem)); }

void JsonNode::failExpecting(std::string_view what) const {
    std::string found;
    switch (kind()) {
        case Kind::Object: found = "an object"; break;
        case Kind::List: found = "a list of " + std::to_string(size()); break;
        case Kind::String: found = "the string " + inQuotes(string()); break;
        default: found = scanner().word().substr(0, 64);
    }
    fail("expected " + std::string(what) + ", but found " + found);
}

}  // namespace plumbline
