// JSON values that know where they were written. They point into the text, and are parsed when
// asked for, so a long list of numbers costs no memory of its own.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/key_path.h"

namespace plumbline {

class FileBytes;
class JsonScanner;
struct JsonMember;
struct JsonSource;

/// Valid while its document lives. Asking for another kind of value than it is throws InputError.
class JsonNode {
public:
    enum class Kind { Null, Bool, Number, String, List, Object };

    Kind kind() const;
    bool isFromOverride() const;

    bool boolean() const;
    /// Finite, and within the range of a float.
    double number() const;
    int integer() const;
    std::string string() const;
    /// Visits a string in pieces of a few kilobytes, for one that is too long to copy.
    void stringInPieces(const std::function<void(std::string_view piece)>& visit) const;
    /// Reads a list of `fewest` to `values.size()` numbers, and leaves the rest of `values` alone.
    void numbers(std::span<double> values, std::size_t fewest) const;

    /// The length of a list.
    std::size_t size() const;
    void forEach(const std::function<void(const JsonNode&)>& visit) const;
    /// Of an object, in file order. A duplicate key throws.
    std::vector<JsonMember> members() const;
    /// The member or list item called `key`, if this has one.
    std::optional<JsonNode> child(std::string_view key) const;

    /// "wall.json:14:9".
    std::string place() const;
    /// Searches the document, so it is for messages only.
    KeyPath path() const;
    /// "wall.json:14:9: camera.fov: PROBLEM".
    std::string message(std::string_view problem) const;
    [[noreturn]] void fail(std::string_view problem) const;
    /// Fails with "expected WHAT, but found" this value.
    [[noreturn]] void failExpecting(std::string_view what) const;

private:
    friend class JsonDocument;
    JsonNode(JsonSource* source, std::size_t offset) : source_(source), offset_(offset) {}

    JsonScanner scanner() const;
    /// Visits members or list items until `visit` returns false. A list's keys are empty.
    void walk(const std::function<bool(const JsonMember&)>& visit) const;
    bool findPath(const JsonNode& target, KeyPath& path) const;

    JsonSource* source_;
    std::size_t offset_;
    /// What an override has made of a list or an object. It then replaces the text.
    std::shared_ptr<const std::vector<JsonMember>> edited_;
};

struct JsonMember {
    std::string key;
    JsonNode keyText;  ///< For the key's place.
    JsonNode value;
};

class JsonDocument {
public:
    /// A generated text was made from the file, so messages give no line of it.
    enum class Origin { Written, Generated };

    /// `text` is decoded, and `file` names it. A syntax error throws InputError.
    JsonDocument(std::string text, std::filesystem::path file, Origin origin = Origin::Written);
    /// Here lines may end in "\r\n".
    JsonDocument(FileBytes text, std::filesystem::path file, Origin origin = Origin::Written);
    ~JsonDocument();
    JsonDocument(const JsonDocument&) = delete;
    JsonDocument& operator=(const JsonDocument&) = delete;

    const std::filesystem::path& file() const { return file_; }
    Origin origin() const { return origin_; }
    const JsonNode& root() const { return root_; }
    /// The value at `path` or, where the document lacks it, the nearest one that would hold it.
    JsonNode nearest(const KeyPath& path) const;

    /// Applies "objects.0.scale=[2,2,2]". The value is JSON or bare text, and null removes a key.
    void applyOverride(const std::string& assignment);
    /// Changes a generated document, as if its text had been so.
    void set(std::string_view path, std::string json);

private:
    JsonNode parse(FileBytes text, const std::string& assignment);
    JsonNode edit(const JsonNode& container, std::string_view path, const JsonNode& value,
                  const std::string& assignment);

    std::filesystem::path file_;
    Origin origin_;
    std::vector<std::unique_ptr<JsonSource>> sources_;
    JsonNode root_;
};

}  // namespace plumbline
