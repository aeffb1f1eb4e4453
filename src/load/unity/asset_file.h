// A file that Unity saved as text: a row of objects, each a YAML document of its own.
#pragma once

#include <forward_list>
#include <optional>
#include <unordered_map>

#include "base/file_bytes.h"
#include "load/unity/yaml.h"

namespace plumbline::unity {

/// Unity's class IDs, of the classes that matter here.
enum class Class {
    GameObject = 1,
    Transform = 4,
    Camera = 20,
    Material = 21,
    MeshRenderer = 23,
    MeshFilter = 33,
    Mesh = 43,
    Skybox = 45,
    TrailRenderer = 96,
    TextMesh = 102,
    RenderSettings = 104,
    Light = 108,
    MonoBehaviour = 114,
    Projector = 119,
    LineRenderer = 120,
    SkinnedMeshRenderer = 137,
    LightmapSettings = 157,
    ParticleSystemRenderer = 199,
    LodGroup = 205,
    SpriteRenderer = 212,
    ReflectionProbe = 215,
    Terrain = 218,
    Canvas = 223,
    RectTransform = 224,
    PrefabInstance = 1001,
    VisualEffect = 2083052967,
};

/// One object. A field is parsed when it is first asked for, so most of a file never is. That also
/// passes over the headers, which are not valid YAML. Not for several threads.
class Document {
public:
    /// `text` starts with the line that names the class, which is the line `line` of `file`. Both
    /// must outlive it.
    Document(std::string_view text, const std::filesystem::path& file, int line)
        : text_(text), file_(&file), line_(line) {}

    const Yaml& operator[](std::string_view field) const;
    /// Whether it has the field, even one with no value.
    bool lists(std::string_view field) const { return !(*this)[field].place().empty(); }
    /// "GameObject", or "TextureImporter" in a .meta file.
    std::string_view className() const { return text_.substr(0, text_.find_first_of(":\n")); }
    std::string_view text() const { return text_; }
    const std::filesystem::path& file() const { return *file_; }

    /// "Level.unity:14".
    std::string place() const;
    /// For a damaged file.
    [[noreturn]] void fail(const std::string& problem) const;

    Class type = {};
    std::int64_t id = 0;
    bool isStripped = false;  ///< It only stands for an object of a prefab instance.

private:
    /// The field with its key, or "".
    std::string_view textOf(std::string_view field) const;

    std::string_view text_;
    const std::filesystem::path* file_;
    int line_;
    mutable std::forward_list<std::pair<std::string, Yaml>> parsed_;
};

class AssetFile {
public:
    /// These throw InputError, as for a binary file.
    AssetFile(std::string text, std::filesystem::path file);
    AssetFile(const std::filesystem::path& file, std::int64_t maxBytes);
    AssetFile(const AssetFile&) = delete;
    AssetFile& operator=(const AssetFile&) = delete;

    const std::filesystem::path& path() const { return path_; }
    /// In a .meta file, each top-level key is one.
    const std::vector<Document>& documents() const { return documents_; }
    const Document* find(std::int64_t id) const;
    const Document* find(std::string_view className) const;
    /// The hexadecimal digits of a `_typelessdata` or `m_IndexBuffer` field. They are most of their
    /// file, so they are left there, and the documents hold only a number in their place.
    FileBytes digitsOf(const Yaml& field) const;
    /// Unity ends every file with a line break.
    bool endsMidLine() const { return !text_.ends_with('\n'); }

private:
    AssetFile(const FileBytes& bytes, std::filesystem::path file);
    void copyTextWithoutData(const FileBytes& bytes);
    void split();

    std::string text_;
    std::vector<FileBytes> data_;
    std::filesystem::path path_;
    std::vector<Document> documents_;
    std::unordered_map<std::int64_t, std::size_t> byId_;
};

}  // namespace plumbline::unity
