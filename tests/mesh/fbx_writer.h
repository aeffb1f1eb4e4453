// FBX files with any nodes, as text or binary.
#pragma once

#include <bit>
#include <string>

#include "mesh/fbx_records.h"
#include "mesh/model_writers.h"
#include "support/helpers.h"

namespace plumbline::test {

inline std::string fbxList(const std::string& name, const std::string& values) {
    return name + ": *0 {\na: " + values + "\n}\n";
}

/// `values` are one or three numbers.
inline std::string fbxSet(const std::string& name, const std::string& values) {
    return fbxProperty(name, "", values);
}

/// In metres. A node's mesh has the node's ID plus 100.
struct FbxFile {
    std::string objects;
    std::string connections;
    std::string definitions;

    FbxFile& object(const std::string& ofClass, int id, const std::string& name,
                    const std::string& kind, int parent, const std::string& body = "") {
        objects += ofClass + ": " + std::to_string(id) + ", \"" + ofClass + "::" + name + "\", \"" +
                   kind + "\" {\n" + body + "}\n";
        return connect(id, parent);
    }
    FbxFile& connect(int child, int parent) {
        connections += "C: \"OO\"," + std::to_string(child) + "," + std::to_string(parent) + "\n";
        return *this;
    }
    FbxFile& node(int id, const std::string& name, int parent = 0,
                  const std::string& properties = "", const std::string& kind = "Mesh") {
        return object("Model", id, name, kind, parent, "Properties70: {\n" + properties + "}\n");
    }
    /// Unless told, a triangle from the origin to 1 along x and 2 along y.
    FbxFile& mesh(int node, const std::string& points = "0,0,0,1,0,0,0,2,0",
                  const std::string& polygons = "0,1,-3", const std::string& layers = "") {
        return object(
            "Geometry", node + 100, "", "Mesh", node,
            fbxList("Vertices", points) + fbxList("PolygonVertexIndex", polygons) + layers);
    }

    std::string text() const {
        return "; FBX 7.4.0 project file\nGlobalSettings: {\nProperties70: {\n" + fbxUnit("100") +
               "}\n}\nDefinitions: {\n" + definitions + "}\nObjects: {\n" + objects +
               "}\nConnections: {\n" + connections + "}\n";
    }
};

/// Writes a text FBX again as binary, with its arrays in zlib's format.
class BinaryFbx {
public:
    BinaryFbx(const std::string& text, int version, bool bigEndian = false)
        : offsetSize_(version >= 7500 ? 8 : 4), bigEndian_(bigEndian) {
        bytes =
            std::string("Kaydara FBX Binary  \0\x1a", 22) + char(bigEndian) + number(version, 4);
        writeChildren(parseTextFbx(FileBytes(text), "").root);
    }

    std::string bytes;

private:
    static std::string inOrder(std::uint64_t value, std::size_t size, bool bigEndian) {
        std::string text;
        for (std::size_t i = 0; i < size; ++i)
            text += char(value >> 8 * (bigEndian ? size - 1 - i : i));
        return text;
    }
    std::string number(std::uint64_t value, std::size_t size) const {
        return inOrder(value, size, bigEndian_);
    }
    std::string real(float value) const {
        return number(std::bit_cast<std::uint64_t>(double(value)), 8);
    }

    /// Stored blocks, and Adler's checksum.
    static std::string asZlib(const std::string& data) {
        constexpr std::size_t kLongestBlock = 65535;
        std::string stream = "\x78\x01";
        for (std::size_t at = 0; at <= data.size(); at += kLongestBlock) {
            const std::size_t size = std::min(kLongestBlock, data.size() - at);
            stream += char(size < kLongestBlock);  // Whether it is the last.
            stream.append(inOrder(size, 2, false)).append(inOrder(~size, 2, false));
            stream.append(data, at, size);
        }
        std::uint32_t low = 1, high = 0;
        for (const char c : data) high = (high + (low = (low + std::uint8_t(c)) % 65521)) % 65521;
        return stream + inOrder(high << 16 | low, 4, true);
    }

    std::string arrayOf(const FbxRecord& record) const {
        const bool isWhole = !contains(record["a"].data, ".");
        const std::vector<float> values = record.reals(1 << 20);
        std::string items;
        for (const float value : values)
            items += isWhole ? number(std::int64_t(value), 4) : real(value);
        items = asZlib(items);
        return (isWhole ? "i" : "d") + number(values.size(), 4) + number(1, 4) +
               number(items.size(), 4) + items;
    }

    std::string valuesOf(const FbxRecord& record) const {
        std::string data;
        visitTextFbxValues(record, [&](const FbxValue& value) {
            std::string text(value.text);
            if (const auto mark = text.find("::"); mark != std::string::npos) {
                text = text.substr(mark + 2) + '\0' + '\1' + text.substr(0, mark);
            }
            data += value.isString        ? "S" + number(text.size(), 4) + text
                    : contains(text, ".") ? "D" + real(value.real)
                                          : "L" + number(value.integer, 8);
            return true;
        });
        return data;
    }

    void writeChildren(const FbxRecord& parent) {
        for (const FbxRecord& record : parent.children) {
            const std::string data = record["a"] ? arrayOf(record) : valuesOf(record);
            const std::size_t start = bytes.size();
            bytes.append(2 * offsetSize_, '\0').append(number(data.size(), offsetSize_));
            bytes.append(1, char(record.name.size())).append(record.name).append(data);
            if (!record["a"] && !record.children.empty()) writeChildren(record);
            bytes.replace(start, offsetSize_, number(bytes.size(), offsetSize_));
        }
        bytes.append(3 * offsetSize_ + 1, '\0');
    }

    std::size_t offsetSize_;
    bool bigEndian_;
};

}  // namespace plumbline::test
