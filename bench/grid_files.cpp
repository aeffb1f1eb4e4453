#include "grid_files.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <fstream>
#include <functional>
#include <numeric>

#include "image/zlib_stream.h"
#include "plumbline/base/files.h"

namespace plumbline::bench {
namespace {

constexpr int kBones = 4;

/// `size` numbers for each vertex.
struct Attribute {
    std::size_t size;
    std::vector<float> numbers = {};

    std::size_t count() const { return numbers.size() / size; }
    std::span<const float> operator[](std::size_t vertex) const {
        return std::span(numbers).subspan(size * vertex, size);
    }
    void add(std::initializer_list<double> values) {
        for (const double value : values) numbers.push_back(static_cast<float>(value));
    }
    /// The first `kept` numbers of each of those vertices.
    Attribute gathered(const std::vector<std::int32_t>& vertices, std::size_t kept) const {
        Attribute result = {kept};
        result.numbers.reserve(kept * vertices.size());
        for (std::size_t i = 0; i < vertices.size() && !numbers.empty(); ++i) {
            for (const float number : (*this)[vertices[i]].first(kept))
                result.numbers.push_back(number);
        }
        return result;
    }
};

struct GridMesh {
    explicit GridMesh(const Grid& grid) : faceSize(grid.hasQuads ? 4 : 3) {
        const int side = grid.cells + 1;
        for (int row = 0; row < side; ++row) {
            for (int column = 0; column < side; ++column)
                addVertex(grid, double(column) / grid.cells, double(row) / grid.cells);
        }
        for (int cell = 0; cell < grid.cells * grid.cells; ++cell) {
            const int a = cell + cell / grid.cells, b = a + side, c = b + 1, d = a + 1;
            if (grid.hasQuads) corners.insert(corners.end(), {a, b, c, d});
            if (!grid.hasQuads) corners.insert(corners.end(), {a, b, c, a, c, d});
        }
        if (grid.sharesVertices) return;
        for (Attribute* values : {&positions, &normals, &tangents, &uvs})
            *values = values->gathered(corners, values->size);
        std::iota(corners.begin(), corners.end(), 0);
    }

    void addVertex(const Grid& grid, double u, double v) {
        positions.add({u, 0.02 * (std::sin(9 * u) + std::sin(7 * v)), v});
        if (!grid.hasNormalsAndUvs) return;
        const double slopeU = 0.18 * std::cos(9 * u), slopeV = 0.14 * std::cos(7 * v);
        const double length = std::hypot(slopeU, slopeV, 1), along = std::hypot(slopeU, 1);
        normals.add({-slopeU / length, 1 / length, -slopeV / length});
        uvs.add({u, v});
        if (grid.hasTangents) tangents.add({1 / along, slopeU / along, 0, 1});
    }

    Attribute positions = {3}, normals = {3}, tangents = {4}, uvs = {2};
    std::size_t faceSize;
    std::vector<std::int32_t> corners;
};

template <class Values>
std::string_view bytesOf(const Values& values) {
    return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof values[0]};
}

template <class Number>
std::string bytesOfNumber(Number value) {
    return std::string(bytesOf(std::array{value}));
}

class GridOutput : public std::ofstream {
public:
    GridOutput(const std::filesystem::path& file, const Grid& grid)
        : std::ofstream(file, std::ios::binary), decimals_(grid.decimals) {
        exceptions(std::ios::failbit | std::ios::badbit);
    }

    template <class Values>
    void list(const Values& values, char separator) {
        std::array<char, 64> text;
        for (std::size_t i = 0; i < values.size(); ++i) {
            text[0] = separator;
            char* end = nullptr;
            if constexpr (std::is_integral_v<typename Values::value_type>) {
                end = std::to_chars(&text[1], &text.back(), values[i]).ptr;
            } else {
                end = std::to_chars(&text[1], &text.back(), values[i], std::chars_format::fixed,
                                    decimals_)
                          .ptr;
            }
            const char* start = &text[i == 0 ? 1 : 0];
            write(start, end - start);
        }
    }

    void hex(std::string_view bytes) {
        for (const unsigned char byte : bytes) {
            for (const int digit : {byte / 16, byte % 16})
                rdbuf()->sputc("0123456789abcdef"[digit]);
        }
    }

private:
    int decimals_;
};

class FbxWriter {
public:
    using Values = std::vector<std::string>;  ///< As text has them: a string is in quotes.

    FbxWriter(const std::filesystem::path& file, const Grid& grid, bool isBinary)
        : out_(file, grid), isBinary_(isBinary) {
        out_ << (isBinary ? std::string("Kaydara FBX Binary  \0\x1a\0", 23) + bytesOfNumber(7400)
                          : "; FBX 7.4.0 project file\n");
    }

    void record(
        const std::string& name, const Values& values,
        const std::function<void()>& children = [] {}) {
        std::string data;
        for (const std::string& value : values) {
            const std::string text = value.substr(1, value.size() - 2);
            data += !isBinary_        ? value + ", "
                    : value[0] == '"' ? "S" + bytesOfNumber(int(text.size())) + text
                                      : "I" + bytesOfNumber(std::stoi(value));
        }
        if (isBinary_) return binaryRecord(name, values.size(), data, children);
        out_ << name << ": " << data << "{\n";
        children();
        out_ << "}\n";
    }

    template <class Number>
    void array(const std::string& name, const std::vector<Number>& numbers) {
        if (!isBinary_) {
            out_ << name << ": *" << numbers.size() << " {\na: ";
            out_.list(numbers, ',');
            out_ << "\n}\n";
            return;
        }
        using Stored = std::conditional_t<std::is_integral_v<Number>, std::int32_t, double>;
        const std::vector<Stored> stored(numbers.begin(), numbers.end());
        const auto copy = [&](std::size_t offset, std::span<std::uint8_t> to) {
            std::copy_n(bytesOf(stored).data() + offset, to.size(), to.data());
        };
        const ZlibStream deflated(bytesOf(stored).size(), copy, sizeof(Stored), 1);
        std::string data = std::is_integral_v<Number> ? "i" : "d";
        data += bytesOf(std::array{int(numbers.size()), 1, int(deflated.size())});
        deflated.appendTo(data);
        binaryRecord(name, 1, data, [] {});
    }

private:
    void binaryRecord(const std::string& name, std::size_t valueCount, const std::string& data,
                      const std::function<void()>& children) {
        const std::streampos start = out_.tellp();
        out_ << bytesOf(std::array{0, int(valueCount), int(data.size())}) << char(name.size())
             << name << data;
        children();
        const std::streampos end = out_.tellp();
        out_.seekp(start) << bytesOfNumber(static_cast<std::int32_t>(end));
        out_.seekp(end);
    }

    GridOutput out_;
    bool isBinary_;
};

void writeFbxGeometry(FbxWriter& fbx, const GridMesh& mesh) {
    const auto layer = [&](const std::string& kind, const char* mapping, const char* reference,
                           const std::function<void()>& arrays) {
        fbx.record("LayerElement" + kind, {"0"}, [&] {
            fbx.record("MappingInformationType", {mapping});
            fbx.record("ReferenceInformationType", {reference});
            arrays();
        });
    };
    const auto byCorner = [&](const std::string& kind, const Attribute& values) {
        if (values.numbers.empty()) return;
        layer(kind, R"("ByPolygonVertex")", R"("Direct")",
              [&] { fbx.array(kind + "s", values.gathered(mesh.corners, 3).numbers); });
    };
    std::vector<std::int32_t> polygons = mesh.corners;
    for (std::size_t i = mesh.faceSize - 1; i < polygons.size(); i += mesh.faceSize)
        polygons[i] = ~polygons[i];
    fbx.array("Vertices", mesh.positions.numbers);
    fbx.array("PolygonVertexIndex", polygons);
    byCorner("Normal", mesh.normals);
    byCorner("Tangent", mesh.tangents);
    byCorner("Binormal", mesh.tangents);  // Only their side of the tangent matters.
    layer("UV", R"("ByPolygonVertex")", R"("IndexToDirect")", [&] {
        fbx.array("UV", mesh.uvs.numbers);
        if (!mesh.uvs.numbers.empty()) fbx.array("UVIndex", mesh.corners);
    });
    std::vector<std::int32_t> materials(polygons.size() / mesh.faceSize);
    std::fill_n(materials.begin(), materials.size() / 2, 1);
    layer("Material", R"("ByPolygon")", R"("IndexToDirect")",
          [&] { fbx.array("Materials", materials); });
}

void writeFbx(const std::filesystem::path& file, const Grid& grid, bool isBinary) {
    const GridMesh mesh(grid);
    FbxWriter fbx(file, grid, isBinary);
    std::vector<std::pair<int, int>> connections;
    const auto object = [&](
                            const char* ofClass, int id, const char* kind, int parent,
                            const std::function<void()>& body = [] {}) {
        fbx.record(ofClass, {std::to_string(id), '"' + std::to_string(id) + '"', kind}, body);
        connections.emplace_back(id, parent);
    };
    fbx.record("Objects", {}, [&] {
        object("Model", 1, R"("Mesh")", 0);
        object("Geometry", 2, R"("Mesh")", 1, [&] { writeFbxGeometry(fbx, mesh); });
        for (const int material : {3, 4}) object("Material", material, R"("")", 1);
        if (!grid.hasSkin) return;
        object("Deformer", 5, R"("Skin")", 2);
        std::vector<std::int32_t> points(mesh.positions.count());
        std::iota(points.begin(), points.end(), 0);
        for (int bone = 0; bone < kBones; ++bone) {
            object("Model", 10 + bone, R"("LimbNode")", 0);
            object("Deformer", 20 + bone, R"("Cluster")", 5, [&] {
                fbx.array("Indexes", points);
                fbx.array("Weights", std::vector(points.size(), 1.0f / kBones));
                fbx.array<float>("Transform",
                                 {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, float(bone), 0, 1});
            });
            connections.emplace_back(10 + bone, 20 + bone);
        }
    });
    fbx.record("Connections", {}, [&] {
        for (const auto& [child, parent] : connections)
            fbx.record("C", {R"("OO")", std::to_string(child), std::to_string(parent)});
    });
}

class GridGltf {
public:
    explicit GridGltf(const Grid& grid) {
        constexpr int kBytes = 5121, kIntegers = 5125, kFloats = 5126;
        const GridMesh mesh(grid);
        const std::size_t count = mesh.positions.count();
        const auto attribute = [&](const char* name, const Attribute& values) {
            if (values.numbers.empty()) return;
            addAttribute(name, add(bytesOf(values.numbers), kFloats, values.size, count));
        };
        attribute("POSITION", mesh.positions);
        attribute("NORMAL", mesh.normals);
        attribute("TANGENT", mesh.tangents);
        attribute("TEXCOORD_0", mesh.uvs);
        if (grid.hasSkin) {
            addAttribute("JOINTS_0",
                         add(bytesOf(std::vector(count, 0x03020100)), kBytes, 4, count));
            attribute("WEIGHTS_0", {kBones, std::vector(kBones * count, 1.0f / kBones)});
            node_ = R"(,"skin":0},{},{},{},{"translation":[0,1,0])";
        }
        primitive_ += '}';
        if (!grid.sharesVertices) return;
        primitive_ +=
            R"(,"indices":)" + add(bytesOf(mesh.corners), kIntegers, 1, mesh.corners.size());
    }

    const std::string& buffer() const { return buffer_; }
    /// It stops where the buffer's "uri" would stand.
    std::string startOfJson() const {
        return R"({"asset":{"version":"2.0"},"nodes":[{"mesh":0)" + node_ + "}]," +
               (node_.empty() ? "" : R"("skins":[{"joints":[1,2,3,4]}],)") +
               R"("meshes":[{"primitives":[{"attributes":{)" + primitive_ +
               R"(}]}],"accessors":[)" + accessors_ + R"(],"bufferViews":[)" + views_ +
               R"(],"buffers":[{"byteLength":)" + std::to_string(buffer_.size());
    }

private:
    /// Returns the accessor's number.
    std::string add(std::string_view bytes, int componentType, std::size_t size,
                    std::size_t count) {
        const std::string comma = accessorCount_ > 0 ? "," : "";
        views_ += comma + R"({"buffer":0,"byteOffset":)" + std::to_string(buffer_.size()) +
                  R"(,"byteLength":)" + std::to_string(bytes.size()) + "}";
        accessors_ += comma + R"({"bufferView":)" + std::to_string(accessorCount_) +
                      R"(,"componentType":)" + std::to_string(componentType) + R"(,"count":)" +
                      std::to_string(count) + R"(,"type":")" +
                      (size == 1 ? "SCALAR" : "VEC" + std::to_string(size)) + "\"}";
        buffer_ += bytes;
        return std::to_string(accessorCount_++);
    }
    void addAttribute(const std::string& name, const std::string& accessor) {
        primitive_ += (primitive_.empty() ? "\"" : ",\"") + name + "\":" + accessor;
    }

    std::string buffer_, views_, accessors_, primitive_, node_;
    int accessorCount_ = 0;
};

}  // namespace

void writeObj(const std::filesystem::path& file, const Grid& grid) {
    const GridMesh mesh(grid);
    GridOutput out(file, grid);
    for (const auto& [keyword, values] :
         {std::pair("v ", &mesh.positions), {"vn ", &mesh.normals}, {"vt ", &mesh.uvs}}) {
        for (std::size_t vertex = 0; vertex < values->count(); ++vertex) {
            out << keyword;
            out.list((*values)[vertex], ' ');
            out << "\r\n";
        }
    }
    for (std::size_t corner = 0; corner < mesh.corners.size(); ++corner) {
        const std::int32_t line = mesh.corners[corner] + 1;
        const std::array lines = {line, line, line};
        out << (corner % mesh.faceSize == 0 ? "\r\nf " : " ");
        out.list(std::span(lines).first(grid.hasNormalsAndUvs ? 3 : 1), '/');
    }
}

void writeTextFbx(const std::filesystem::path& file, const Grid& grid) {
    writeFbx(file, grid, false);
}
void writeBinaryFbx(const std::filesystem::path& file, const Grid& grid) {
    writeFbx(file, grid, true);
}

void writeGlb(const std::filesystem::path& file, const Grid& grid) {
    const GridGltf gltf(grid);
    std::string json = gltf.startOfJson() + "}]}";
    json.append(-json.size() % 4, ' ');
    const auto word = [](std::size_t value) { return bytesOfNumber(std::uint32_t(value)); };
    GridOutput(file, grid) << "glTF" << word(2) << word(28 + json.size() + gltf.buffer().size())
                           << word(json.size()) << "JSON" << json << word(gltf.buffer().size())
                           << "BIN" << '\0' << gltf.buffer();
}

void writeGltfAndBin(const std::filesystem::path& file, const Grid& grid) {
    const GridGltf gltf(grid);
    writeFile(file.parent_path() / "grid.bin", gltf.buffer());
    writeFile(file, gltf.startOfJson() + R"(,"uri":"grid.bin"}]})");
}

void writeGltfWithDataUri(const std::filesystem::path& file, const Grid& grid) {
    constexpr std::string_view kDigits =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const GridGltf gltf(grid);
    GridOutput out(file, grid);
    out << gltf.startOfJson() << R"(,"uri":"data:application/octet-stream;base64,)";
    const std::string& bytes = gltf.buffer();
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const std::size_t size = std::min<std::size_t>(3, bytes.size() - at);
        std::uint32_t bits = 0;
        for (std::size_t i = 0; i < size; ++i) bits |= std::uint8_t(bytes[at + i]) << (16 - 8 * i);
        for (std::size_t i = 0; i < 4; ++i)
            out.rdbuf()->sputc(i <= size ? kDigits[bits >> (18 - 6 * i) & 63] : '=');
    }
    out << "\"}]}";
}

void writePrefab(const std::filesystem::path& file, const Grid& grid) {
    const GridMesh mesh(grid);
    GridOutput out(file, grid);
    out << R"(%YAML 1.1
--- !u!1 &1
GameObject:
  m_IsActive: 1
--- !u!4 &2
Transform:
  m_GameObject: {fileID: 1}
  m_Father: {fileID: 0}
--- !u!33 &3
MeshFilter:
  m_GameObject: {fileID: 1}
  m_Mesh: {fileID: 5}
--- !u!23 &4
MeshRenderer:
  m_GameObject: {fileID: 1}
  m_Materials: [{fileID: 10303, guid: 0000000000000000f000000000000000}]
--- !u!43 &5
Mesh:
  m_SubMeshes: [{firstByte: 0, indexCount: )"
        << mesh.corners.size() << "}]\n  m_IndexFormat: 1\n  m_IndexBuffer: ";
    out.hex(bytesOf(mesh.corners));
    out << "\n  m_VertexData:\n    m_VertexCount: " << mesh.positions.count() << R"(
    m_Channels: [{dimension: 3}, {offset: 12, dimension: 3}, {offset: 24, dimension: 4}, {},
      {offset: 40, dimension: 2}, {}, {}, {}, {}, {}, {}, {}, {}, {}]
    _typelessdata: )";
    for (std::size_t vertex = 0; vertex < mesh.positions.count(); ++vertex) {
        for (const Attribute* values : {&mesh.positions, &mesh.normals, &mesh.tangents, &mesh.uvs})
            out.hex(bytesOf((*values)[vertex]));
    }
    out << '\n';
}

void writeInlineScene(const std::filesystem::path& file, const Grid& grid) {
    const GridMesh mesh(grid);
    GridOutput out(file, grid);
    out << R"({"version": 2, "materials": {"m": {"shader": "unlit"}},)"
        << R"( "objects": [{"material": "m", "mesh": {)";
    for (const auto& [key, values] : {std::pair("positions", &mesh.positions),
                                      {"normals", &mesh.normals},
                                      {"uv0", &mesh.uvs}}) {
        out << '"' << key << "\": [";
        for (std::size_t vertex = 0; vertex < values->count(); ++vertex) {
            out << (vertex == 0 ? "[" : ",\r\n[");
            out.list((*values)[vertex], ',');
            out << ']';
        }
        out << "],\r\n";
    }
    out << "\"indices\": [";
    out.list(mesh.corners, ',');
    out << "]}}]}\r\n";
}

}  // namespace plumbline::bench
