// Saves a small model as OBJ, glTF, GLB or FBX, the way a modelling program would.
#pragma once

#include <string>
#include <type_traits>
#include <vector>

#include "plumbline/scene/mesh.h"

namespace plumbline::test {

template <class Values>
std::string joined(const Values& values, const char* separator = ",") {
    std::string text;
    for (const auto& value : values) {
        if (!text.empty()) text += separator;
        if constexpr (std::is_arithmetic_v<std::decay_t<decltype(value)>>) {
            text += std::to_string(value);
        } else {
            text += joined(value, separator);
        }
    }
    return text;
}

template <class Value>
std::string rawBytes(const std::vector<Value>& values) {
    return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Value)};
}

// Each takes a right-handed mesh with counter-clockwise faces, v up, and at least one sub-mesh.

inline std::string asObj(const Mesh& mesh) {
    std::string text = "mtllib missing.mtl\no model\n";
    for (const Vec3& position : mesh.positions) text += "v " + joined(position, " ") + "\n";
    for (const Vec2& uv : mesh.uvs[0]) text += "vt " + joined(uv, " ") + "\n";
    for (const Vec3& normal : mesh.normals) text += "vn " + joined(normal, " ") + "\n";
    for (const SubMesh& part : mesh.subMeshes) {
        text += "usemtl " + part.name;
        for (std::size_t i = 0; i < 3 * part.triangleCount; ++i) {
            const std::string index = std::to_string(mesh.indices[3 * part.firstTriangle + i] + 1);
            text += i % 3 == 0 ? "\nf " : " ";
            text.append(index).append("/").append(index).append("/").append(index);
        }
        text += "\n";
    }
    return text;
}

struct Gltf {
    std::string json;  ///< Without its list of buffers.
    std::string buffer;

    std::string text(const std::string& uri) const {
        return "{" + json + R"(,"buffers":[{)" + (uri.empty() ? "" : R"("uri":")" + uri + "\",") +
               R"("byteLength":)" + std::to_string(buffer.size()) + "}]}";
    }

    std::string glb() const {
        std::string chunk = text("");
        chunk.append(-chunk.size() % 4, ' ');
        const auto word = [](std::size_t n) { return rawBytes(std::vector{std::uint32_t(n)}); };
        return "glTF" + word(2) + word(28 + chunk.size() + buffer.size()) + word(chunk.size()) +
               "JSON" + chunk + word(buffer.size()) + "BIN" + '\0' + buffer;
    }
};

/// The first of `nodes` is the root.
inline Gltf asGltf(Mesh mesh, const std::string& nodes = R"({"mesh":0})") {
    Gltf gltf;
    std::string views, accessors, attributes, primitives, materials;
    int count = 0;
    const auto add = [&](const auto& values, const std::string& type) {
        const std::string comma = count > 0 ? "," : "";
        views += comma + R"({"buffer":0,"byteOffset":)" + std::to_string(gltf.buffer.size()) +
                 R"(,"byteLength":)" + std::to_string(rawBytes(values).size()) + "}";
        accessors += comma + R"({"bufferView":)" + std::to_string(count) + R"(,"componentType":)" +
                     (type == "SCALAR" ? "5125" : "5126") + R"(,"count":)" +
                     std::to_string(values.size()) + R"(,"type":")" + type + "\"}";
        gltf.buffer += rawBytes(values);
        return std::to_string(count++);
    };
    attributes = R"("POSITION":)" + add(mesh.positions, "VEC3");
    if (!mesh.normals.empty()) attributes += R"(,"NORMAL":)" + add(mesh.normals, "VEC3");
    if (!mesh.tangents.empty()) attributes += R"(,"TANGENT":)" + add(mesh.tangents, "VEC4");
    for (int set = 0; set < 4 && !mesh.uvs[set].empty(); ++set) {
        for (Vec2& uv : mesh.uvs[set]) uv[1] = 1 - uv[1];
        attributes += R"(,"TEXCOORD_)" + std::to_string(set) + "\":" + add(mesh.uvs[set], "VEC2");
    }
    for (std::size_t i = 0; i < mesh.subMeshes.size(); ++i) {
        const SubMesh& part = mesh.subMeshes[i];
        const std::uint32_t* first = &mesh.indices[3 * part.firstTriangle];
        materials += (i > 0 ? R"(,{"name":")" : R"({"name":")") + part.name + "\"}";
        primitives += (i > 0 ? R"(,{"attributes":{)" : R"({"attributes":{)") + attributes +
                      R"(},"material":)" + std::to_string(i) + R"(,"indices":)" +
                      add(std::vector(first, first + 3 * part.triangleCount), "SCALAR") + "}";
    }
    gltf.json = R"("asset":{"version":"2.0"},"scene":0,"scenes":[{"nodes":[0]}],"nodes":[)" +
                nodes + R"(],"materials":[)" + materials + R"(],"meshes":[{"primitives":[)" +
                primitives + R"(]}],"accessors":[)" + accessors + R"(],"bufferViews":[)" + views +
                "]";
    return gltf;
}

inline std::string fbxProperty(const std::string& name, const std::string& type,
                               const std::string& value) {
    return "P: \"" + name + "\", \"" + type + R"(", "", "",)" + value + "\n";
}

inline std::string fbxUnit(const std::string& centimetres) {
    return fbxProperty("UnitScaleFactor", "double", centimetres);
}

/// `settings` and `transform` are lists of properties, of the file and of its one node.
inline std::string asFbx(const Mesh& mesh, const std::string& settings = fbxUnit("100"),
                         const std::string& transform = "") {
    const auto array = [](const std::string& name, const auto& values) {
        return name + ": *" + std::to_string(rawBytes(values).size() / 4) +
               " {\na: " + joined(values) + "\n}\n";
    };
    std::string elements, layers, materials, links;
    const auto addLayer = [&](const std::string& type, int index, const std::string& data) {
        const bool isMaterial = type == "Material";
        elements +=
            "LayerElement" + type + ": " + std::to_string(index) +
            " {\nMappingInformationType: " + (isMaterial ? "\"ByPolygon\"" : "\"ByVertice\"") +
            "\nReferenceInformationType: " + (isMaterial ? "\"IndexToDirect\"\n" : "\"Direct\"\n") +
            data + "}\n";
        layers += "LayerElement: {\nType: \"LayerElement" + type +
                  "\"\nTypedIndex: " + std::to_string(index) + "\n}\n";
    };
    if (!mesh.normals.empty()) addLayer("Normal", 0, array("Normals", mesh.normals));
    for (int set = 0; set < 4 && !mesh.uvs[set].empty(); ++set) {
        addLayer("UV", set, array("UV", mesh.uvs[set]));
    }

    std::vector<int> corners(mesh.indices.begin(), mesh.indices.end()), materialOfFace;
    for (std::size_t i = 2; i < corners.size(); i += 3) corners[i] = ~corners[i];
    for (std::size_t i = 0; i < mesh.subMeshes.size(); ++i) {
        materialOfFace.insert(materialOfFace.end(), mesh.subMeshes[i].triangleCount, int(i));
        materials += "Material: " + std::to_string(10 + i) +
                     ", \"Material::" + mesh.subMeshes[i].name + "\", \"\" {\nVersion: 102\n}\n";
        links += "C: \"OO\"," + std::to_string(10 + i) + ",2\n";
    }
    addLayer("Material", 0, array("Materials", materialOfFace));
    return "; FBX 7.4.0 project file\nFBXHeaderExtension: {\nFBXVersion: 7400\n}\n"
           "GlobalSettings: {\nProperties70: {\n" +
           settings +
           "}\n}\n"
           "Objects: {\nGeometry: 1, \"Geometry::model\", \"Mesh\" {\n" +
           array("Vertices", mesh.positions) + array("PolygonVertexIndex", corners) + elements +
           "Layer: 0 {\n" + layers +
           "}\n}\nModel: 2, \"Model::model\", \"Mesh\" {\nVersion: 232\nProperties70: {\n" +
           transform + "}\n}\n" + materials + "}\nConnections: {\nC: \"OO\",2,0\nC: \"OO\",1,2\n" +
           links + "}\n";
}

}  // namespace plumbline::test
